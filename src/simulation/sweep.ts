// A sweep: the same measurement for every combination of parameters, load and seed.
import { InputError } from '../language/errors.ts';
import type { Parameters } from '../netlist/names.ts';
import { type Estimate, estimate } from './estimate.ts';

export const MAX_RUNS = 1_000_000;

export interface SweepSettings {
  /** The cycles that are measured, after `warmup` that are not. */
  readonly cycles: number;
  readonly warmup: number;
  readonly eager?: boolean;
  /** The channel on which latency is measured. By default it is measured at every sink. */
  readonly to?: string;
}

export interface SweepPlan extends SweepSettings {
  readonly parameters: Readonly<Record<string, readonly number[]>>;
  /** If there is none, the sources keep their own traffic. */
  readonly loads: readonly number[];
  /** Each point runs with the seeds from 1 to this. */
  readonly seeds: number;
}

export interface Point {
  readonly parameters: Parameters;
  readonly load?: number;
}

export interface Run {
  readonly point: Point;
  readonly seed: number;
}

export interface Measurement {
  /** Packets a cycle that the fabric accepts from a source, averaged over those that are not patient. */
  readonly throughput: number;
  /** Absent if no packet arrived. */
  readonly latency?: {
    readonly mean: number;
    readonly p50: number;
    readonly p99: number;
    readonly max: number;
  };
  readonly deadlock: boolean;
}

export type Result = Run & Measurement;

export interface Summary {
  readonly point: Point;
  readonly runs: number;
  readonly deadlocks: number;
  readonly throughput?: Estimate;
  readonly latency?: Estimate;
}

/** The first parameter changes most slowly, and the load fastest. */
export function pointsOf({ parameters, loads, seeds }: SweepPlan): Point[] {
  const axes = Object.entries(parameters);
  const runs = axes.reduce(
    (product, [, values]) => product * values.length,
    Math.max(1, loads.length) * seeds,
  );
  if (runs > MAX_RUNS)
    throw new InputError(`The parameters, loads and seeds make ${runs} runs. The limit is ${MAX_RUNS}.`);
  const combinations = axes.reduce<Parameters[]>(
    (earlier, [name, values]) =>
      earlier.flatMap((others) => values.map((value) => ({ ...others, [name]: value }))),
    [{}],
  );
  return combinations.flatMap((set) =>
    loads.length > 0 ? loads.map((load) => ({ parameters: set, load })) : [{ parameters: set }],
  );
}

export function runsOf(points: readonly Point[], seeds: number): Run[] {
  return points.flatMap((point) => Array.from({ length: seeds }, (_, k) => ({ point, seed: k + 1 })));
}

/** Piece `index` of `count`, from 1. The pieces in order make up the whole. */
export function shardOf<T>(items: readonly T[], { index, count }: { index: number; count: number }): T[] {
  const boundary = (piece: number): number => Math.floor((items.length * piece) / count);
  return items.slice(boundary(index - 1), boundary(index));
}

/** Groups neighbours that share their point. */
export function byPoint<T extends Run>(runs: readonly T[]): T[][] {
  const groups: T[][] = [];
  for (const run of runs) {
    if (groups.at(-1)?.[0].point === run.point) groups[groups.length - 1].push(run);
    else groups.push([run]);
  }
  return groups;
}

export function summarise(results: readonly Result[]): Summary[] {
  return byPoint(results).map((runs) => ({
    point: runs[0].point,
    runs: runs.length,
    deadlocks: runs.filter((run) => run.deadlock).length,
    throughput: estimate(runs.map((run) => run.throughput)),
    latency: estimate(runs.flatMap((run) => run.latency?.mean ?? [])),
  }));
}

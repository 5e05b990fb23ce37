// Checks a network under every set of so many faults. The sets are numbered, so that work can be shared out.
import { InputError, LimitError, located } from '../language/errors.ts';
import type { Job } from '../solver/job.ts';
import { checkNetwork } from './check.ts';
import type { Network } from './network.ts';
import { nodeName, topologyOf } from './topology.ts';
import type { NetworkVerdict } from './verdict.ts';

export const FAULT_KINDS = ['channels', 'links', 'routers'] as const;
const MAX_SETS = 1e10;

export interface Sweep {
  readonly network: Network;
  readonly kind: (typeof FAULT_KINDS)[number];
  /** The size of each set. */
  readonly faults: number;
}

/** For each verdict that came up: how often, and the first set that had it. */
export type Tally = Partial<
  Record<
    NetworkVerdict['verdict'],
    { sets: number; rank: number; faults: readonly string[]; message: string }
  >
>;

export function countSets(sweep: Sweep): number {
  const { length } = candidatesOf(sweep);
  if (sweep.faults > length) throw new InputError(`The network has only ${length} working ${sweep.kind}.`);
  const sets = choose(length, sweep.faults);
  if (sets <= MAX_SETS) return sets;
  throw new LimitError(
    `There are more than ${MAX_SETS.toLocaleString('en')} such sets of faults, which is the limit.`,
  );
}

/** Checks the sets from `start` up to, but without, `end`. */
export async function sweepRange(sweep: Sweep, start: number, end: number, job: Job): Promise<Tally> {
  const { network } = sweep;
  const candidates = candidatesOf(sweep);
  const quiet = { ...job, report: () => {} };
  let tally: Tally = {};
  for (let rank = start; rank < end; rank++) {
    const faults = combination(candidates, sweep.faults, rank);
    const faulty = { ...network, faults: [...network.faults, ...faults] };
    const { verdict, message } = await checkNetwork(faulty, quiet, 'exact').catch((error) => {
      throw located(`With the faults ${faults.join(' ')}`, error);
    });
    tally = addTallies(tally, { [verdict]: { sets: 1, rank, faults, message } });
  }
  return tally;
}

export function addTallies(a: Tally, b: Tally): Tally {
  const sum = { ...a, ...b };
  for (const verdict of Object.keys(sum) as (keyof Tally)[]) {
    const [x, y] = [a[verdict], b[verdict]];
    if (x && y) sum[verdict] = { ...(x.rank < y.rank ? x : y), sets: x.sets + y.sets };
  }
  return sum;
}

function candidatesOf({ network, kind }: Sweep): string[] {
  const topology = topologyOf(network);
  const name = (node: number): string => nodeName(topology, node);
  const working = topology.channels.filter(({ faulty }) => !faulty);
  if (kind === 'channels') return working.map((channel) => channel.name);
  if (kind === 'routers') return topology.nodes.filter((node) => !topology.faultyNodes.has(node)).map(name);
  return [
    ...new Set(working.map(({ from, to }) => `${name(Math.min(from, to))}-${name(Math.max(from, to))}`)),
  ];
}

function choose(n: number, k: number): number {
  let ways = 1;
  for (let step = 1; step <= k; step++) ways = Math.round((ways * (n - k + step)) / step);
  return ways;
}

/** The combination at a rank of the lexicographic order. */
export function combination<T>(items: readonly T[], size: number, rank: number): T[] {
  const chosen: T[] = [];
  for (let index = 0, rest = rank; chosen.length < size; index++) {
    const withIt = choose(items.length - index - 1, size - chosen.length - 1);
    if (rest < withIt) chosen.push(items[index]);
    else rest -= withIt;
  }
  return chosen;
}

// Spreads the runs of a sweep over a pool of workers. The results do not depend on how they are spread.
import type { Diagram } from '../src/document/diagram.ts';
import { InputError } from '../src/language/errors.ts';
import type { Parameters } from '../src/netlist/names.ts';
import { byPoint, type Result, type Run, type SweepSettings, shardOf } from '../src/simulation/sweep.ts';
import type { Pool, RunOptions } from './pool.ts';
import type measureTask from './tasks/measure.ts';

export interface SweepOptions extends RunOptions<readonly Result[]> {
  readonly threads: number;
  diagramFor(parameters: Parameters): Promise<Diagram>;
}

export async function sweep(
  pool: Pool,
  runs: readonly Run[],
  settings: SweepSettings,
  options: SweepOptions,
): Promise<Result[]> {
  const { threads, diagramFor, onProgress } = options;
  const { cycles, warmup, eager, to } = settings;
  const batches = batchesOf(runs, threads);
  const results: Result[][] = batches.map(() => []);
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  let done = 0;
  const report = (partial?: Result[]): void =>
    onProgress?.({ message: `Run ${done} of ${runs.length}`, fraction: done / runs.length, partial });

  const measure = async (batch: readonly Run[]): Promise<Result[]> => {
    const { parameters, load } = batch[0].point;
    const input = {
      diagram: await diagramFor(parameters),
      load,
      seeds: batch.map((run) => run.seed),
      cycles,
      warmup,
      eager,
      to,
    };
    let counted = 0;
    const count = (finished: number): void => {
      done += Math.max(0, finished - counted);
      counted = Math.max(finished, counted);
    };
    const measurements = await pool.run<typeof measureTask>('measure', input, {
      signal,
      onProgress({ fraction = 0 }): void {
        count(Math.round(fraction * batch.length));
        report();
      },
    });
    count(batch.length);
    return batch.map((run, k) => ({ ...run, ...measurements[k] }));
  };
  // The threads draw from one iterator, so each takes the next batch when it is free.
  const waiting = batches.entries();
  const work = async (): Promise<void> => {
    for (const [index, batch] of waiting) {
      results[index] = await measure(batch).catch((error) => {
        throw atPoint(batch[0].point.parameters, error);
      });
      report(batches.length <= MAX_PARTIAL_BATCHES ? results.flat() : undefined);
    }
  };
  await Promise.all(Array.from({ length: threads }, work)).finally(() => failed.abort());
  return results.flat();
}

/** Beyond this, gathering the results so far after each batch would cost more than the runs. */
const MAX_PARTIAL_BATCHES = 2000;

/** A point compiles once for all its seeds, unless there are too few points to keep every thread busy. */
function batchesOf(runs: readonly Run[], threads: number): Run[][] {
  const groups = byPoint(runs);
  return groups.flatMap((group) => {
    const count = Math.min(group.length, Math.ceil(threads / groups.length));
    return Array.from({ length: count }, (_, k) => shardOf(group, { index: k + 1, count }));
  });
}

function atPoint(parameters: Parameters, error: unknown): unknown {
  const settings = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
  if (!(error instanceof InputError) || settings.length === 0) return error;
  return new InputError(`With ${settings.join(', ')}: ${error.message}`);
}

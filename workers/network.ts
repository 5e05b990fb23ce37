// Checks networks on a pool of workers, for the page and the command line alike.
import type { Effort } from '../src/routing/check.ts';
import { addTallies, countSets, type Sweep, type Tally } from '../src/routing/fault-sweep.ts';
import type { Network } from '../src/routing/network.ts';
import { topologyOf } from '../src/routing/topology.ts';
import type { NetworkReport } from '../src/routing/verdict.ts';
import type { Pool, RunOptions } from './pool.ts';
import type checkTask from './tasks/network-check.ts';
import type sweepTask from './tasks/network-sweep.ts';
import { type TimedOptions, withinTime } from './time-limit.ts';

const SETS_AT_A_TIME = 100;

export async function checkNetworkOn(
  pool: Pool,
  network: Network,
  { effort, ...options }: TimedOptions<NetworkReport> & { readonly effort?: Effort },
): Promise<NetworkReport> {
  const channels = topologyOf(network).channels.length;
  const message = `No answer within ${options.timeout} s.`;
  return withinTime(options, { verdict: 'unknown', suspects: [], channels, message }, (timed) =>
    pool.run<typeof checkTask>('network-check', { network, effort }, timed),
  );
}

export interface SweepOptions extends RunOptions<Tally> {
  readonly workers: number;
  /** Piece `index` of `count`, from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

export async function sweepFaults(pool: Pool, sweep: Sweep, options: SweepOptions): Promise<Tally> {
  const { workers, signal, onProgress, shard = { index: 1, count: 1 } } = options;
  const total = countSets(sweep);
  const [first, last] = [shard.index - 1, shard.index].map((piece) =>
    Math.floor((total * piece) / shard.count),
  );
  const step = Math.min(SETS_AT_A_TIME, Math.ceil((last - first) / workers));
  let [next, done] = [first, 0];
  let tally: Tally = {};
  const work = async (): Promise<void> => {
    while (next < last) {
      const [start, end] = [next, Math.min(last, next + step)];
      next = end;
      const part = await pool
        .run<typeof sweepTask>('network-sweep', { sweep, start, end }, { signal })
        .catch((error) => {
          next = last;
          throw error;
        });
      tally = addTallies(tally, part);
      done += end - start;
      onProgress?.({
        message: `${done} of ${last - first} fault sets`,
        fraction: done / (last - first),
        partial: tally,
      });
    }
  };
  await Promise.all(Array.from({ length: workers }, work));
  return tally;
}

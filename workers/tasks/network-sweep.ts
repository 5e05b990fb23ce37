// Checks one stretch of a sweep over fault sets.
import { type Sweep, sweepRange, type Tally } from '../../src/routing/fault-sweep.ts';
import type { Job } from '../../src/solver/job.ts';

export default function run(
  { sweep, start, end }: { sweep: Sweep; start: number; end: number },
  job: Job,
): Promise<Tally> {
  return sweepRange(sweep, start, end, job);
}

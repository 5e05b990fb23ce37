// Asks Z3 for one cycle more than the worst run so far, keeping that run until shortly before its packet starts.
import { indices } from '../primitives/primitive.ts';
import { replay } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { withSolver } from '../solver/solver.ts';
import type { Run } from './evidence.ts';
import type { Monitor } from './monitor.ts';
import { greatestDepth, Timeline } from './timeline.ts';

/** The slower packet may start so many cycles after the present one. */
const SLACK = 4;

/** A run in which a packet gets older than `latency`. The last `lead` cycles before the marking are free too. */
export async function stretched(
  monitor: Monitor,
  run: Run,
  latency: number,
  lead: number,
  job: Job,
): Promise<Run | undefined> {
  if (lead + SLACK + latency > greatestDepth(monitor)) return undefined;
  const kept = run.slice(0, Math.max(0, run.length - 1 - latency - lead));
  const state = replay(monitor, { cycles: kept }).state();
  return withSolver(await job.z3(), { logic: 'QF_FD' }, async (solver) => {
    const timeline = new Timeline(solver, monitor, state);
    solver.assert(timeline.exceeds(latency, indices(lead + SLACK)));
    if ((await solver.decide([], job)) === 'unsat') return undefined;
    return [...kept, ...timeline.choices()];
  });
}

// The lane of a check that needs no solver: it searches for a deadlock, or for starvation.
import { searchLane } from '../../src/deadlock/portfolio.ts';
import { type Effort, findStarvation } from '../../src/deadlock/starvation.ts';
import type { Job } from '../../src/solver/job.ts';
import { type Findings, type LaneInput, problemOf } from '../lane.ts';

export default async function search(
  input: LaneInput & { starvation?: Effort },
  job: Job<Findings>,
): Promise<Findings> {
  const problem = problemOf(input, job);
  if (!input.starvation) return { verdict: await searchLane(problem, job) };
  job.report({ message: 'Looking for starvation' });
  return { starvation: await findStarvation(problem, input.starvation, job) };
}

// The lane of a check that has Z3: it tries to prove freedom from deadlock, or the assertions.
import { checkAssertions } from '../../src/deadlock/assertions.ts';
import { proofLane } from '../../src/deadlock/portfolio.ts';
import type { Job } from '../../src/solver/job.ts';
import { type Findings, type LaneInput, problemOf } from '../lane.ts';

export default async function prove(
  input: LaneInput & { assertions?: boolean },
  job: Job<Findings>,
): Promise<Findings> {
  const problem = problemOf(input, job);
  const reportingAs = <Key extends keyof Findings>(key: Key): Job<Findings[Key]> => ({
    ...job,
    report: ({ partial, ...progress }) => job.report({ ...progress, partial: partial && { [key]: partial } }),
  });
  if (input.assertions) return { assertions: await checkAssertions(problem, reportingAs('assertions')) };
  return { verdict: await proofLane(problem, reportingAs('verdict')) };
}

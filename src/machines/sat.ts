// Asks the SAT solver in short spells, so that the job can be stopped between them.
import type { Job } from '../solver/job.ts';
import { type Solver, withSolver } from '../solver/solver.ts';
import type { Bool } from '../solver/terms.ts';

/** In Z3's resource units: some tenths of a second. */
const SPELL = 2_000_000;

export async function withSat<Result>(job: Job, use: (solver: Solver) => Promise<Result>): Promise<Result> {
  return await withSolver(await job.z3(), { logic: 'QF_FD' }, use);
}

export async function satisfiable(
  solver: Solver,
  job: Job,
  assumptions: readonly Bool[] = [],
): Promise<boolean> {
  for (let effort = SPELL; ; effort = Math.min(2 * effort, 8 * SPELL)) {
    await job.breathe();
    const answer = solver.check(assumptions, effort);
    if (answer !== 'unknown') return answer === 'sat';
  }
}

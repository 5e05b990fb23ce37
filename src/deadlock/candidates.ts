// Engines that ask whether the clocked circuit can reach a configuration that the equations call stuck.
import { replay, type Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { withSolver } from '../solver/solver.ts';
import { any } from '../solver/terms.ts';
import { clockedConfiguration } from './configuration.ts';
import { Equations, equationsApply } from './equations.ts';
import { confirmByThawing } from './evidence.ts';
import { exploreAfter } from './exhaustive.ts';
import { proveByInduction, safetyOf } from './induction.ts';
import type { Engine, Problem } from './problem.ts';
import { boundedModelCheck, type Safety } from './safety.ts';
import { type Deadlock, type Unknown, unknown } from './verdict.ts';

/** Beyond this Z3 makes no headway on the unrolled circuit, and would only take the others' time and memory. */
const MAX_GATES = 6000;
/** Gate evaluations for exploring onwards from a candidate. */
const WORK = 20_000_000;

export const boundedSearch: Engine = async (problem, job) =>
  obstacle(problem) ??
  withSolver(await job.z3(), {}, async (solver) => {
    for await (const trace of boundedModelCheck(reachingCandidate(problem), solver, job)) {
      const deadlock = await confirm(problem, trace, 'bounded model checking', job);
      if (deadlock) return deadlock;
    }
    return unknown('Bounded model checking found no deadlock.');
  });

export const inductiveProof: Engine = async (problem, job) => {
  const refusal = obstacle(problem);
  if (refusal) return refusal;
  const method = 'IC3';
  const result = await proveByInduction(
    problem,
    reachingCandidate(problem),
    'no stuck configuration is reachable',
    job,
  );
  if ('summary' in result) return { verdict: 'deadlock-free', method, proof: result };
  return (
    (await confirm(problem, result, method, job)) ??
    unknown('A candidate is reachable, but was not shown to be a trap.')
  );
};

function obstacle(problem: Problem): Unknown | undefined {
  if (!equationsApply(problem)) return unknown('The idle/block equations do not cover controllers.');
  return problem.fabric.circuit.gates.length > MAX_GATES
    ? unknown('The circuit is too large to unroll.')
    : undefined;
}

function reachingCandidate(problem: Problem): Safety {
  return safetyOf(problem, (solver, cycle) => {
    const equations = new Equations(
      solver,
      problem,
      clockedConfiguration(problem.fabric, problem.model, cycle),
    );
    return any(
      problem.netlist.channels.filter(({ watched }) => watched).map((channel) => equations.stuck(channel)),
    );
  });
}

async function confirm(
  problem: Problem,
  trace: Trace,
  method: string,
  job: Job,
): Promise<Deadlock | undefined> {
  const thawed = await confirmByThawing(problem, trace, method, job);
  return thawed ?? exploreAfter(problem, trace, replay(problem.fabric, trace).state(), WORK, method, job);
}

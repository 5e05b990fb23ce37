// Safety questions about a fabric, with its flow invariants and colours as lemmas, and their proofs.
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import type { Bool } from '../solver/terms.ts';
import { clockedConfiguration, colourLemma, invariantTerm } from './configuration.ts';
import { ic3, outside } from './ic3.ts';
import { showInvariant } from './invariants.ts';
import type { Problem } from './problem.ts';
import { inductionObligations, type Safety } from './safety.ts';
import type { Cycle } from './unrolling.ts';
import type { Proof } from './verdict.ts';

/** The flow invariants in their order, then the colours. */
function fabricLemmas({ fabric, model, invariants }: Problem, cycle: Cycle): Bool[] {
  const state = clockedConfiguration(fabric, model, cycle);
  return [...invariants.map((invariant) => invariantTerm(state, invariant)), colourLemma(fabric, cycle)];
}

export function safetyOf(problem: Problem, bad: Safety['bad']): Safety {
  return { circuit: problem.fabric.circuit, lemmas: (cycle) => fabricLemmas(problem, cycle), bad };
}

/** A proof of `goal`, or a trace whose last cycle is bad. */
export async function proveByInduction(
  problem: Problem,
  safety: Safety,
  goal: string,
  job: Job,
): Promise<Proof | Trace> {
  const result = await ic3(safety, job);
  if (!result.safe) return result.trace;
  const { excluded, lemmas } = result;
  const learnt = excluded.length > 0 ? `, and ${excluded.length} more that IC3 found,` : '';
  return {
    summary: `Induction with the generated lemmas${learnt} shows that ${goal}.`,
    invariants: problem.invariants
      .filter((_, k) => lemmas.includes(k))
      .map((used) => showInvariant(problem.model, used)),
    obligations: problem.options.obligations
      ? await inductionObligations(safety, (cycle) => outside(excluded, cycle), goal, job)
      : [],
  };
}

// A question about a circuit: can it reach a bad cycle? Bounded model checking, and the evidence for "no".
import type { Circuit } from '../circuit/circuit.ts';
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { type Solver, withSolver } from '../solver/solver.ts';
import { all, type Bool, lessOrEqual, not, num } from '../solver/terms.ts';
import { Cycle } from './unrolling.ts';
import type { Obligation } from './verdict.ts';

export interface Safety {
  readonly circuit: Circuit;
  /** Facts that hold initially and that every cycle keeps. */
  lemmas(cycle: Cycle): Bool[];
  /** It may assert side conditions, so it needs a solver or a scope of its own. */
  bad(solver: Solver, cycle: Cycle): Bool;
}

const MAX_DEPTH = 200;

/** Yields a trace for each depth at which the last cycle can be bad. */
export async function* boundedModelCheck(
  { circuit, bad }: Safety,
  solver: Solver,
  job: Job,
): AsyncGenerator<Trace> {
  const cycles = [Cycle.initial(solver, circuit)];
  while (cycles.length <= MAX_DEPTH) {
    const last = cycles[cycles.length - 1];
    // Everything that outlives the scope is encoded before it.
    const next = last.next();
    for (const signal of circuit.gates.keys()) last.number(signal);
    solver.push();
    solver.assert(bad(solver, last));
    if ((await solver.decide([], job)) === 'sat') yield { cycles: cycles.map((cycle) => cycle.choices()) };
    solver.pop();
    cycles.push(next);
  }
}

/** The three scripts which show that `invariant`, with the lemmas, rules out a bad cycle. */
export async function inductionObligations(
  safety: Safety,
  invariant: (cycle: Cycle) => Bool,
  goal: string,
  job: Job,
): Promise<Obligation[]> {
  const { circuit } = safety;
  const z3 = await job.z3();
  const holds = (cycle: Cycle): Bool =>
    all([
      ...circuit.registers.map(({ signal }) =>
        lessOrEqual(cycle.number(signal), num(circuit.gates[signal].max)),
      ),
      ...safety.lemmas(cycle),
      invariant(cycle),
    ]);
  const obligation = (claim: string, refutation: (solver: Solver) => Bool): Promise<Obligation> =>
    withSolver(z3, {}, (solver) => ({ claim, script: solver.script([refutation(solver)]) }));
  const assuming =
    (refutation: (solver: Solver, cycle: Cycle) => Bool) =>
    (solver: Solver): Bool => {
      const cycle = Cycle.arbitrary(solver, circuit);
      return all([holds(cycle), refutation(solver, cycle)]);
    };
  return [
    await obligation('The lemmas hold initially.', (solver) => not(holds(Cycle.initial(solver, circuit)))),
    await obligation(
      'Every cycle keeps the lemmas.',
      assuming((_, cycle) => not(holds(cycle.next()))),
    ),
    await obligation(`The lemmas imply that ${goal}.`, assuming(safety.bad)),
  ];
}

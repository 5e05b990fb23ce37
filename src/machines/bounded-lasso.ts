// Looks for an accepted run that ends in a loop by unrolling the circuit. It refutes, and never proves.
// This is the liveness-to-safety step of Long et al., "Enhancing ABC for LTL Stabilization Verification".
import type { Signal } from '../circuit/circuit.ts';
import { Cycle } from '../deadlock/unrolling.ts';
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { withSolver } from '../solver/solver.ts';
import { all, any, type Bool, equal, implies, NO, not } from '../solver/terms.ts';
import { type Condition, Cycles } from './cycles.ts';
import type { Acceptance } from './fair-cycle.ts';
import { satisfiable } from './sat.ts';

/** Runs until it finds one, or the job ends. */
export async function boundedLasso(
  base: Cycles['circuit'],
  alternatives: readonly Acceptance<Condition>[],
  job: Job,
): Promise<Trace> {
  const conditions = [
    ...new Set(
      alternatives.flatMap(({ settled = [], often = [], fairness = [] }) => [
        ...settled,
        ...often,
        ...fairness.flat(),
      ]),
    ),
  ];
  const { circuit, observed } = new Cycles(base, conditions);
  return await withSolver(await job.z3(), {}, async (solver) => {
    const saved = Cycle.arbitrary(solver, circuit);
    const isSaved = (cycle: Cycle): Bool =>
      all(circuit.registers.map(({ signal }) => same(circuit.gates[signal].max, signal, cycle, saved)));
    const cycles = [Cycle.initial(solver, circuit)];
    const inLoop: Bool[] = [];
    // Whether each condition has held, and whether it has failed, since the state was saved.
    const flags = new Map(conditions.map((condition) => [condition, { held: NO, failed: NO }]));
    const flag = (condition: Condition): { held: Bool; failed: Bool } =>
      flags.get(condition) ?? { held: NO, failed: NO };

    for (;;) {
      const cycle = cycles[cycles.length - 1];
      const saves = solver.bool('saves');
      solver.assert(implies(saves, isSaved(cycle)));
      const looping = solver.define(any([inLoop.at(-1) ?? NO, saves]));
      inLoop.push(looping);
      for (const [k, condition] of conditions.entries()) {
        const { held, failed } = flag(condition);
        const holds = cycle.high(observed[k]);
        flags.set(condition, {
          held: solver.define(any([held, all([looping, holds])])),
          failed: solver.define(any([failed, all([looping, not(holds)])])),
        });
      }
      cycles.push(cycle.next());
      const accepted = alternatives.map(({ settled = [], often = [], fairness = [] }) =>
        all([
          ...settled.map((condition) => not(flag(condition).failed)),
          ...often.map((condition) => flag(condition).held),
          ...fairness.map(([asked, granted]) => implies(flag(asked).held, flag(granted).held)),
        ]),
      );
      const closes = solver.bool('closes');
      solver.assert(implies(closes, all([looping, isSaved(cycles[cycles.length - 1]), any(accepted)])));
      job.report({ message: `Looking for a loop that closes by cycle ${inLoop.length}` });
      if (await satisfiable(solver, job, [closes]))
        return {
          cycles: cycles.slice(0, -1).map((step) => step.choices()),
          loopStart: solver.values(inLoop).indexOf(1),
        };
    }
  });
}

function same(max: number, signal: Signal, a: Cycle, b: Cycle): Bool {
  return max <= 1 ? equal(a.high(signal), b.high(signal)) : equal(a.number(signal), b.number(signal));
}

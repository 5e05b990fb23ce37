// The upper bound by induction over a packet's age. From any state that meets the flow invariants, reachable
// or not, Z3 shows that a packet which starts `lead` cycles later is gone in time. The base case covers the
// packets of a run's first `lead` cycles. A longer lead lets more of the unreachable states die out.
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { withSolver } from '../solver/solver.ts';
import { all, any, not } from '../solver/terms.ts';
import type { Answer } from './answer.ts';
import { bisect } from './bisect.ts';
import { type Flows, flowsOf, lemmasOf } from './lemmas.ts';
import { type Monitor, saturable } from './monitor.ts';
import { greatestDepth, Timeline } from './timeline.ts';

/** `least` is a latency that is known to occur, below which there is nothing to prove. */
export async function inductiveLatency(monitor: Monitor, least: number, job: Job<Answer>): Promise<Answer> {
  let answer: Answer = {};
  let flows: Flows | undefined;
  for (const lead of [0, least + 4, 4 * least + 16]) {
    const most = Math.min((answer.upper?.cycles ?? 4 * least + 32) - 1, greatestDepth(monitor) - lead);
    if (most < least) break;
    flows ??= flowsOf(monitor.netlist);
    await withSolver(await job.z3(), { logic: 'QF_FD' }, async (solver) => {
      const step = new Timeline(solver, monitor);
      solver.assert(all([step.is(0, monitor.following, 0), ...lemmasOf(monitor, step, flows)]));
      const base = new Timeline(
        solver,
        monitor,
        monitor.circuit.registers.map(({ initial }) => initial),
      );
      await bisect(least, most, async (bound) => {
        const exceeded = solver.bool('exceeded');
        solver.assert(any([not(exceeded), step.exceeds(bound, [lead]), base.exceeds(bound, indices(lead))]));
        const holds = (await solver.decide([exceeded], job)) === 'unsat';
        if (holds) answer = proof(monitor, bound, lead);
        job.report({ message: `Tried to prove a bound of ${bound}`, partial: answer });
        return holds;
      });
    });
  }
  return answer;
}

function proof(monitor: Monitor, cycles: number, lead: number): Answer {
  const argument = `Z3 shows it by induction${lead > 0 ? ` of depth ${lead}` : ''}, with the flow invariants`;
  const saturated = saturable(monitor).map(({ name }) => name);
  return { upper: { cycles, method: 'induction', argument, saturated } };
}

// Shortens a trace that ends in a trap. Every choice is legal in every cycle, so any cut leaves a valid trace.
import { Interpreter } from '../circuit/interpreter.ts';
import type { Job } from '../solver/job.ts';
import type { TrapFinder } from './trap.ts';

type Cycles = readonly (readonly number[])[];

/** Gate evaluations, so that the result does not depend on the machine's speed. */
const BUDGET = 60_000_000;
/** What thawing one action costs, in gate evaluations. */
const THAW_COST = 100;

export async function shorten(traps: TrapFinder, cycles: Cycles, job: Job): Promise<Cycles> {
  const { circuit } = traps.fabric;
  const interpreter = new Interpreter(circuit);
  let spent = 0;
  const endsInTrap = (candidate: Cycles): boolean => {
    spent +=
      candidate.length * circuit.gates.length +
      THAW_COST * (traps.model.actions.length + circuit.registers.length + 100);
    interpreter.reset();
    for (const choices of candidate) {
      interpreter.settle(choices);
      interpreter.tick();
    }
    return traps.stuck(interpreter.values).length > 0;
  };

  let best = earliest(cycles, endsInTrap);
  const attempt = async (candidate: Cycles): Promise<boolean> => {
    await job.breathe();
    const kept = spent < BUDGET && endsInTrap(candidate);
    if (kept) best = candidate;
    return kept;
  };
  const cutCycles = async (): Promise<void> => {
    for (let length = best.length >> 1; length > 0; length >>= 1) {
      for (let at = 0; at < best.length && spent < BUDGET; )
        if (!(await attempt(best.toSpliced(at, length)))) at += length;
    }
  };
  await cutCycles();
  // Silencing the sources that play no part makes the trace easier to follow, and often lets it be cut further.
  for (const [index, { role }] of circuit.choices.entries()) {
    if (role === 'offer' && spent < BUDGET) await attempt(best.map((choices) => choices.with(index, 0)));
  }
  await cutCycles();
  return best;
}

/** The shortest prefix that ends in a trap, by bisection: a trap is never left. */
function earliest(cycles: Cycles, endsInTrap: (candidate: Cycles) => boolean): Cycles {
  let [low, high] = [0, cycles.length];
  while (low < high && high - low > high / 64) {
    const middle = (low + high) >> 1;
    if (endsInTrap(cycles.slice(0, middle))) high = middle;
    else low = middle + 1;
  }
  return cycles.slice(0, high);
}

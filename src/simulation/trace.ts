// A trace: the free choices of each cycle, from which a run replays exactly.
import { Interpreter } from '../circuit/interpreter.ts';
import type { Fabric } from '../netlist/lower.ts';

export interface Trace {
  /** For each cycle, a value for each of the circuit's choices. */
  readonly cycles: readonly (readonly number[])[];
  /** If set, the state after the last cycle is that before this one, and the run repeats for ever. */
  readonly loopStart?: number;
}

/** Runs a trace in the reference interpreter. `visit` sees each cycle settled, before its clock edge. */
export function replay(
  fabric: Fabric,
  trace: Trace,
  visit?: (values: Int32Array, cycle: number) => void,
): Interpreter {
  const interpreter = new Interpreter(fabric.circuit);
  for (const [cycle, choices] of trace.cycles.entries()) {
    interpreter.settle(choices);
    visit?.(interpreter.values, cycle);
    interpreter.tick();
  }
  return interpreter;
}

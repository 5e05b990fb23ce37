// The only way from an engine's run to an answer: it is replayed in the reference interpreter, and measured there.
import { replay, type Trace } from '../simulation/trace.ts';
import type { Cause, Unbounded, Witness } from './answer.ts';
import { journeyOf } from './journey.ts';
import type { Monitor } from './monitor.ts';

/** The monitor's choices in each cycle. */
export type Run = Trace['cycles'];

/** A run whose last state is that before `loopStart`, with a packet on its way from then on. */
export type Lasso = Required<Trace>;

/** `run` ends with the marked packet's arrival. */
export function witnessOf(monitor: Monitor, run: Run, method: string): Witness {
  const { frames, start } = lastJourney(monitor, run);
  if (!frames.at(-1)?.[monitor.arrives]) throw new Error(`A trace from ${method} does not replay.`);
  const journey = journeyOf(monitor, frames, start);
  return { cycles: frames.length - 1, method, trace: { cycles: unmarked(monitor, run) }, journey };
}

export function unboundedOf(monitor: Monitor, lasso: Lasso, method: string, cause: Cause): Unbounded {
  const { cycles, loopStart } = lasso;
  const { frames, start, state } = lastJourney(monitor, cycles);
  const entry = frames[loopStart - start];
  const closes =
    start < loopStart && monitor.circuit.registers.every(({ signal }, k) => entry[signal] === state[k]);
  if (!closes) throw new Error(`A loop from ${method} does not replay.`);
  const trace = { cycles: unmarked(monitor, cycles), loopStart };
  return { ...cause, method, trace, journey: journeyOf(monitor, frames, start) };
}

function lastJourney(
  monitor: Monitor,
  cycles: Run,
): { frames: Int32Array[]; start: number; state: Int32Array } {
  let frames: Int32Array[] = [];
  const end = replay(monitor, { cycles }, (values) => {
    if (!values[monitor.following]) frames = [];
    frames.push(values.slice());
  });
  return { frames, start: cycles.length - frames.length, state: end.state() };
}

function unmarked({ plain }: Monitor, run: Run): Run {
  return run.map((choices) => choices.slice(0, plain.circuit.choices.length));
}

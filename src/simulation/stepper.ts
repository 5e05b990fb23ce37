// What the reference interpreter and the compiled back end both offer: a circuit, one cycle at a time.
import type { Circuit } from '../circuit/circuit.ts';

export interface Stepper {
  readonly circuit: Circuit;
  /** The value of each signal. */
  readonly values: Int32Array;
  reset(): void;
  /** Sets the registers. */
  load(state: ArrayLike<number>): void;
  state(): Int32Array;
  /** The state that `tick` would enter, in a buffer that the next call overwrites. */
  nextState(): Int32Array;
  /** Settles the gates for one cycle's choices. */
  settle(choices: ArrayLike<number>): void;
  tick(): void;
}

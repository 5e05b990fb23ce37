// The clocked form of a fabric: registers, free choices, and gates over unsigned integers.

/** The index of the gate that drives it. A boolean is 0 or 1. */
export type Signal = number;

export const FALSE: Signal = 0;
export const TRUE: Signal = 1;

/** `subtract` stops at 0. `mux` is condition, then, else. `table` gives 0 for a key that it lacks. */
export type Operation =
  | 'constant'
  | 'register'
  | 'choice'
  | 'not'
  | 'and'
  | 'or'
  | 'equal'
  | 'less'
  | 'add'
  | 'subtract'
  | 'mux'
  | 'table';

export interface Gate {
  readonly op: Operation;
  readonly operands: readonly Signal[];
  /** The largest value that the gate takes in a reachable state; a constant's value. */
  readonly max: number;
  readonly entries?: ReadonlyMap<number, number>;
}

export interface Register {
  readonly name: string;
  readonly signal: Signal;
  readonly next: Signal;
  readonly initial: number;
}

export type ChoiceRole = 'offer' | 'colour' | 'ready' | 'grant' | 'option' | 'prefer' | 'slip';

/** An input of the circuit, from 0 to `range - 1`. Every value is legal in every cycle. */
export interface Choice {
  readonly name: string;
  readonly role: ChoiceRole;
  /** The netlist part that it belongs to. */
  readonly part: number;
  readonly signal: Signal;
  readonly range: number;
  /** While this is low the value has no effect, so a search need try only one. */
  readonly matters: Signal;
  /** For a pick: value k picks the first high signal from k on, so a search need try only the high ones. */
  readonly among?: readonly Signal[];
}

export interface Circuit {
  /** In evaluation order. A choice comes after its `matters` and `among`. */
  readonly gates: readonly Gate[];
  readonly registers: readonly Register[];
  /** In the order of their gates. */
  readonly choices: readonly Choice[];
}

export function bitsFor(max: number): number {
  return Math.max(1, 32 - Math.clz32(max));
}

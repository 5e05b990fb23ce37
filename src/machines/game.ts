// Everything that an unknown machine may do, as a deterministic automaton over numbered inputs and outputs.
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { Numbering } from './automaton.ts';

export const FORBIDDEN = -1;

export interface Alphabet {
  readonly inputs: number;
  readonly outputs: number;
  /** The inputs that a machine cannot tell apart when it chooses its output. A Moore machine has one group. */
  readonly groups: readonly (readonly number[])[];
}

export interface Game extends Alphabet {
  /** For each state, from the initial one on, and each letter: the next state, or `FORBIDDEN`. */
  readonly next: readonly Int32Array[];
}

/** A deterministic machine: for each state and input, its answer. It starts in state 0. */
export type Strategy = readonly (readonly { readonly output: number; readonly to: number }[])[];

export function letterOf({ outputs }: Alphabet, input: number, output: number): number {
  return input * outputs + output;
}

/**
 * Forbids every output that some input could punish, until each state that is left can answer every input.
 * The states keep their numbers. Nothing is left if no machine fits.
 */
export async function trim(game: Game, job: Job, losing: Iterable<number> = []): Promise<Game | undefined> {
  const next = game.next.map((row) => row.slice());
  const lost = new Set([FORBIDDEN, ...losing]);
  const canAnswer = (row: Int32Array, group: readonly number[]): boolean =>
    indices(game.outputs).filter((output) => {
      const letters = group.map((input) => letterOf(game, input, output));
      const safe = letters.every((letter) => !lost.has(row[letter]));
      if (!safe) for (const letter of letters) row[letter] = FORBIDDEN;
      return safe;
    }).length > 0;

  for (let known = 0; known !== lost.size && !lost.has(0); ) {
    known = lost.size;
    for (let state = next.length - 1; state >= 0; state--) {
      if (!lost.has(state) && !game.groups.every((group) => canAnswer(next[state], group))) lost.add(state);
      await job.breathe();
    }
  }
  return lost.has(0) ? undefined : { ...game, next };
}

/** The smallest game that allows the same traces. */
export async function reduce(game: Game, job: Job): Promise<Game> {
  const reached = new Set([0]);
  for (const state of reached) for (const to of game.next[state]) if (to !== FORBIDDEN) reached.add(to);
  let classes = new Int32Array(game.next.length);
  for (let count = 1; ; ) {
    const rows = new Numbering<Int32Array>('The most general solution');
    const finer = classes.slice();
    for (const state of reached) {
      finer[state] = rows.number(game.next[state].map((to) => (to === FORBIDDEN ? to : classes[to])));
      await job.breathe();
    }
    if (rows.states.length === count) return { ...game, next: rows.states };
    count = rows.states.length;
    classes = finer;
  }
}

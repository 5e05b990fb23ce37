// How a stretch of the search draws its free choices.
import type { Choice } from '../circuit/circuit.ts';
import type { Random } from '../simulation/random.ts';

/** Each choice keeps its `usual` value, except that it is drawn evenly with the chance `whim`. */
export interface Mood {
  readonly usual: readonly number[];
  readonly whim: readonly number[];
}

const WHIMS = [0, 0.02, 0.1, 0.4, 1];

/** The heuristic of Verbeek and van Vugt: delays as long as allowed, and irregular traffic. */
export function lazyMood(choices: readonly Choice[]): Mood {
  return {
    usual: choices.map(() => 0),
    whim: choices.map(({ role }) => (role === 'ready' ? 0 : 1)),
  };
}

/** Mostly keen sources and slow sinks, with more or fewer parts out of line. */
export function randomMood(choices: readonly Choice[], random: Random): Mood {
  const [keen, quick] = [random.pick([1, 0.5, 0.5]), random.pick([0, 0, 0, 0, 0.15, 0.5])];
  const [sources, sinks, others] = [
    random.pick(WHIMS),
    random.chance(0.15) ? random.pick(WHIMS) : 0,
    random.pick(WHIMS),
  ];
  return {
    usual: choices.map(({ role, range }) => {
      if (role !== 'offer' && role !== 'ready') return random.below(range);
      return Number(random.chance(role === 'offer' ? keen : quick));
    }),
    whim: choices.map(({ role }) => {
      if (role === 'offer') return random.pick([0, sources]);
      return role === 'ready' ? sinks : others;
    }),
  };
}

export function draw(choices: readonly Choice[], { usual, whim }: Mood, random: Random): number[] {
  return usual.map((value, k) =>
    whim[k] > 0 && random.chance(whim[k]) ? random.below(choices[k].range) : value,
  );
}

// The promising states that a search has come across, each with the run that leads to it.
import type { Random } from '../simulation/random.ts';
import type { Run } from './evidence.ts';

/** A run as a list from its last cycle backwards, so that runs share their beginnings. */
export interface History {
  readonly choices: readonly number[];
  readonly before?: History;
  readonly length: number;
}

export function extended(before: History | undefined, choices: readonly number[]): History {
  return { choices, before, length: (before?.length ?? 0) + 1 };
}

export function runOf(history: History | undefined): Run {
  const cycles: (readonly number[])[] = [];
  for (let at = history; at; at = at.before) cycles.push(at.choices);
  return cycles.reverse();
}

export interface Checkpoint {
  readonly state: Int32Array;
  readonly history?: History;
  /** The cycles since the marked packet started, if there is one. */
  readonly age: number;
  /** The latency of the packet before it. */
  readonly recent: number;
}

const SEEN_KEYS = 2 ** 18;

/** A priority queue of checkpoints, one for each key. A checkpoint sinks each time that it is used. */
export class Archive {
  /** Direct-mapped, so a key is forgotten when another takes its place. */
  private readonly seen = new Int32Array(SEEN_KEYS);
  private readonly ranks: Checkpoint[][] = [];
  private size = 0;

  constructor(
    private readonly capacity: number,
    private readonly random: Random,
  ) {}

  /** Whether the key is new. From now on it is not. */
  notice(key: number): boolean {
    const fresh = this.seen[key & (SEEN_KEYS - 1)] !== key;
    this.seen[key & (SEEN_KEYS - 1)] = key;
    return fresh;
  }

  add(checkpoint: Checkpoint, rank: number): void {
    while (this.ranks.length <= rank) this.ranks.push([]);
    this.ranks[rank].push(checkpoint);
    if (++this.size > this.capacity) this.take(this.ranks.reduce((a, b) => (b.length > a.length ? b : a)));
  }

  /** Mostly from the highest ranks. */
  pick(): Checkpoint | undefined {
    const { ranks, random } = this;
    const greed = random.pick([0.1, 0.3]);
    const top = random.chance(0.2) ? random.below(ranks.length) : ranks.length - 1;
    let chosen = -1;
    for (let rank = Math.min(top, ranks.length - 1); rank >= 0; rank--) {
      if (ranks[rank].length === 0) continue;
      chosen = rank;
      if (random.chance(greed)) break;
    }
    if (chosen < 0) return undefined;
    const checkpoint = this.take(ranks[chosen]);
    if (chosen > 0) this.add(checkpoint, chosen - 1);
    return checkpoint;
  }

  private take(among: Checkpoint[]): Checkpoint {
    const index = this.random.below(among.length);
    const taken = among[index];
    among[index] = among[among.length - 1];
    among.pop();
    this.size--;
    return taken;
  }
}

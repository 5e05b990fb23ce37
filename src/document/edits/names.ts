// Hands out ids and names that are not taken yet.
import type { Sheet } from '../diagram.ts';

/** Leaves room for a number within the longest id that a diagram may hold. */
const MAX_STEM = 190;

export class Namer {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  /** `wanted` if it is free, else its stem with the first free number. */
  claim(wanted: string): string {
    const stem = wanted.replace(/\d+$/, '').slice(0, MAX_STEM);
    let name = wanted;
    while (this.taken.has(name)) {
      const count = (this.counts.get(stem) ?? 1) + 1;
      this.counts.set(stem, count);
      name = `${stem}${count}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** An id is shown where there is no name, so a new one must differ from both. */
export function namerOf({ parts, wires, notes }: Sheet): Namer {
  const named = [...parts, ...wires].flatMap(({ name }) => name ?? []);
  return new Namer([...[...parts, ...wires, ...notes].map(({ id }) => id), ...named]);
}

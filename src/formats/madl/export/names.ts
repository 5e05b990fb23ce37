// Hands out MaDL identifiers, each once.
import { PRIMITIVES } from '../primitives.ts';

const KEYWORDS =
  'bus case chan const else enum false for function guard if int let macro next otherwise param pred process state struct switch trans true union uses';
/** What the exported functions and processes call their packets and ports. */
const LOCALS = 'p q';
const LONGEST = 100;

export class Names {
  private readonly taken = new Set([...KEYWORDS.split(' '), ...LOCALS.split(' '), ...PRIMITIVES.keys()]);
  private readonly variants = new Map<string, number>();

  /** As close to `wanted` as MaDL allows, whose labels cannot hold `__`. */
  claim(wanted: string): string {
    const words = wanted.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
    const stem = [...words.join('_').replace(/^(?!\p{L})/u, 'n')]
      .slice(0, LONGEST / 2)
      .join('')
      .replace(/_$/, '');
    let name = stem;
    while (this.taken.has(name)) {
      const variant = (this.variants.get(stem) ?? 1) + 1;
      this.variants.set(stem, variant);
      name = `${stem}_${variant}`;
    }
    this.taken.add(name);
    return name;
  }
}

// Turns the user's names into identifiers that are legal, distinct, and as close to them as can be.

/** Every identifier has an underscore or is in upper case, so only these keywords are in the way. */
const RESERVED = `accept_on always_comb always_ff always_latch first_match ignore_bins illegal_bins join_any
  join_none pulsestyle_ondetect pulsestyle_onevent reject_on s_always s_eventually s_nexttime s_until
  s_until_with sync_accept_on sync_reject_on until_with wait_order`.split(/\s+/);

/** Tools must accept 1,024 characters, and suffixes need some. */
const MAX_LENGTH = 400;

export class Identifiers {
  private readonly taken = new Set(RESERVED);
  private readonly repeats = new Map<string, number>();

  /** An identifier of its own. `name` must hold a separator, such as the dot in `q1.count`, or be in upper case. */
  claim(name: string): string {
    return this.claimStem(name, ['']);
  }

  /** A stem that is free with each of the suffixes. Where names clash, the later ones are numbered. */
  claimStem(name: string, suffixes: readonly string[]): string {
    const wanted = legal(name);
    const isFree = (stem: string): boolean => suffixes.every((suffix) => !this.taken.has(stem + suffix));
    let stem = wanted;
    while (!isFree(stem)) {
      const repeat = (this.repeats.get(wanted) ?? 1) + 1;
      this.repeats.set(wanted, repeat);
      stem = `${wanted}_${repeat}`;
    }
    for (const suffix of suffixes) this.taken.add(stem + suffix);
    return stem;
  }
}

/** Accents are dropped, other letters beyond ASCII become their code points, and punctuation an underscore. */
export function legal(name: string): string {
  const ascii = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?!\w)[\p{L}\p{N}]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)
    .replace(/\W+/g, '_')
    .slice(0, MAX_LENGTH);
  return /^[a-z_]/i.test(ascii) ? ascii : `_${ascii}`;
}

/** The user's text, fit for a line comment. */
export function quoted(text: string): string {
  return JSON.stringify(text.slice(0, MAX_LENGTH)).replace(
    /\*\/|\/\*|`/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}${mark.slice(1)}`,
  );
}

// Integer hashing, for checksums and for random draws.

export const MIXERS = [0x7feb352d, 0x846ca68b | 0] as const;

/** A permutation of the 32-bit words in which every bit affects every other (Wellons's lowbias32). */
export function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), MIXERS[0]);
  const twice = Math.imul(once ^ (once >>> 15), MIXERS[1]);
  return twice ^ (twice >>> 16);
}

export function hash(text: string): number {
  let sum = 1;
  for (let at = 0; at < text.length; at++) sum = mix(sum + text.charCodeAt(at));
  return sum;
}

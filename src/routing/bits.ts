// Sets of small integers, 32 to a word.

export type Bits = Int32Array;

export function wordsFor(size: number): number {
  return Math.ceil(size / 32);
}

/** `count` empty sets that share one buffer. */
export function emptySets(count: number, words: number): Bits[] {
  const buffer = new Int32Array(count * words);
  return Array.from({ length: count }, (_, k) => buffer.subarray(k * words, (k + 1) * words));
}

export function has(bits: Bits, member: number): boolean {
  return (bits[member >> 5] & (1 << member)) !== 0;
}

export function add(bits: Bits, member: number): void {
  bits[member >> 5] |= 1 << member;
}

export function addRange(bits: Bits, start: number, end: number): void {
  const last = (end - 1) >> 5;
  let mask = -1 << start;
  for (let word = start >> 5; word < last; word++, mask = -1) bits[word] |= mask;
  bits[last] |= mask & (-1 >>> -end);
}

export function unite(bits: Bits, other: Bits): Bits {
  for (let word = 0; word < bits.length; word++) bits[word] |= other[word];
  return bits;
}

export function intersect(bits: Bits, other: Bits): Bits {
  for (let word = 0; word < bits.length; word++) bits[word] &= other[word];
  return bits;
}

export function subtract(bits: Bits, other: Bits): Bits {
  for (let word = 0; word < bits.length; word++) bits[word] &= ~other[word];
  return bits;
}

export function meets(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) if (a[word] & b[word]) return true;
  return false;
}

export function isEmpty(bits: Bits): boolean {
  return !meets(bits, bits);
}

export function* members(bits: Bits): Generator<number, undefined> {
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) yield word * 32 + 31 - Math.clz32(rest & -rest);
  }
}

export function first(bits: Bits): number | undefined {
  return members(bits).next().value;
}

/** Intersects, and tells whether that removed anything. */
export function narrow(bits: Bits, other: Bits): boolean {
  let removed = 0;
  for (let word = 0; word < bits.length; word++) {
    removed |= bits[word] & ~other[word];
    bits[word] &= other[word];
  }
  return removed !== 0;
}

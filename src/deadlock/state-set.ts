// A set of register states, packed into bits and numbered in order of arrival.
import { bitsFor, type Circuit } from '../circuit/circuit.ts';

export class StateSet {
  size = 0;
  /** 32-bit words for each state. */
  readonly width: number;
  private readonly word: Int32Array;
  private readonly shift: Int32Array;
  private readonly mask: Int32Array;
  private packed: Int32Array;
  /** Open addressing; an entry is a state's number plus one. */
  private table = new Int32Array(256);

  constructor({ registers, gates }: Circuit) {
    const bits = registers.map(({ signal }) => bitsFor(gates[signal].max));
    this.mask = Int32Array.from(bits, (count) => 2 ** count - 1);
    this.word = new Int32Array(bits.length);
    this.shift = new Int32Array(bits.length);
    let [word, used] = [0, 0];
    for (const [index, count] of bits.entries()) {
      if (used + count > 32) [word, used] = [word + 1, 0];
      this.word[index] = word;
      this.shift[index] = used;
      used += count;
    }
    this.width = word + 1;
    this.packed = new Int32Array(128 * this.width);
  }

  /** The state's number, which is `size - 1` afterwards if it is new. */
  add(state: ArrayLike<number>): number {
    if (2 * (this.size + 1) > this.table.length) this.grow();
    const { packed, table, width, word, shift } = this;
    const start = this.size * width;
    packed.fill(0, start, start + width);
    for (let index = 0; index < word.length; index++)
      packed[start + word[index]] |= state[index] << shift[index];
    for (let slot = this.slotOf(start); ; slot = (slot + 1) & (table.length - 1)) {
      if (table[slot] === 0) {
        table[slot] = ++this.size;
        return this.size - 1;
      }
      const other = (table[slot] - 1) * width;
      let same = 0;
      while (same < width && packed[other + same] === packed[start + same]) same++;
      if (same === width) return table[slot] - 1;
    }
  }

  get(number: number): Int32Array {
    const { packed, width, word, shift } = this;
    return this.mask.map((mask, index) => (packed[number * width + word[index]] >>> shift[index]) & mask);
  }

  private slotOf(start: number): number {
    let hash = 0;
    for (let at = start; at < start + this.width; at++) {
      hash = Math.imul(hash ^ this.packed[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash & (this.table.length - 1);
  }

  private grow(): void {
    const packed = new Int32Array(2 * this.packed.length);
    packed.set(this.packed);
    this.packed = packed;
    this.table = new Int32Array(2 * this.table.length);
    for (let number = 0; number < this.size; number++) {
      let slot = this.slotOf(number * this.width);
      while (this.table[slot] !== 0) slot = (slot + 1) & (this.table.length - 1);
      this.table[slot] = number + 1;
    }
  }
}

/** A growing list of 32-bit integers, outside the garbage-collected heap. */
export class IntList {
  length = 0;
  items = new Int32Array(64);

  push(value: number): void {
    if (this.length === this.items.length) {
      const items = new Int32Array(2 * this.length);
      items.set(this.items);
      this.items = items;
    }
    this.items[this.length++] = value;
  }
}

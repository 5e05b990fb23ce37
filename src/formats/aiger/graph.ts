// An and-inverter graph, and the translation of a circuit's gates into it.
import { bitsFor, type Circuit, type Gate } from '../../circuit/circuit.ts';

/** Twice a variable, plus one if negated. 0 is false and 1 is true. */
export type Literal = number;
/** From the lowest bit on. */
export type Word = readonly Literal[];

export class Graph {
  /** The operands of each and-gate, whose variables follow those of the inputs and latches. */
  readonly ands: (readonly [Literal, Literal])[] = [];
  readonly inputs: Word[];
  readonly latches: Word[];
  /** By signal. */
  readonly words: Word[] = [];
  private readonly shared = new Map<number, Literal>();
  private variables = 0;

  constructor({ gates, choices, registers }: Circuit) {
    const fresh = ({ signal }: { signal: number }): Word =>
      Array.from({ length: bitsFor(gates[signal].max) }, () => 2 * ++this.variables);
    this.inputs = choices.map(fresh);
    this.latches = registers.map(fresh);
    // An input beyond its choice's range stands for 0.
    const free = new Map(
      choices.map(({ signal, range }, k) => [
        signal,
        this.mux(this.less(this.inputs[k], constant(range)), this.inputs[k], []),
      ]),
    );
    for (const [k, { signal }] of registers.entries()) free.set(signal, this.latches[k]);
    for (const [signal, gate] of gates.entries())
      this.words.push(fitted(free.get(signal) ?? this.translate(gate), bitsFor(gate.max)));
  }

  private translate({ op, operands, max, entries = new Map() }: Gate): Word {
    const [a, b, c] = operands.map((operand) => this.words[operand]);
    switch (op) {
      case 'not':
        return [a[0] ^ 1];
      case 'and':
        return [this.and(a[0], b[0])];
      case 'or':
        return [this.or(a[0], b[0])];
      case 'equal':
        return [paired(a, b).reduce((same, [x, y]) => this.and(same, this.xor(x, y) ^ 1), 1)];
      case 'less':
        return [this.less(a, b)];
      case 'add':
        return this.add(a, b, 0);
      case 'subtract':
        return this.mux(
          this.less(a, b),
          [],
          this.add(
            a,
            paired(a, b).map(([, y]) => y ^ 1),
            1,
          ),
        );
      case 'mux':
        return this.mux(a[0], b, c);
      case 'table':
        return this.table(
          a,
          [...entries].filter(([key]) => key < 2 ** a.length),
        );
      default:
        return constant(max);
    }
  }

  private and(x: Literal, y: Literal): Literal {
    const [high, low] = x > y ? [x, y] : [y, x];
    if (low === 0 || high === (low ^ 1)) return 0;
    if (low === 1 || high === low) return high;
    const key = high * 2 ** 26 + low;
    if (!this.shared.has(key)) {
      this.ands.push([high, low]);
      this.shared.set(key, 2 * ++this.variables);
    }
    return this.shared.get(key) as Literal;
  }

  private or(x: Literal, y: Literal): Literal {
    return this.and(x ^ 1, y ^ 1) ^ 1;
  }

  private xor(x: Literal, y: Literal): Literal {
    return this.or(this.and(x, y ^ 1), this.and(x ^ 1, y));
  }

  private mux(condition: Literal, high: Word, low: Word): Word {
    return paired(high, low).map(([x, y]) =>
      x === y ? x : this.or(this.and(condition, x), this.and(condition ^ 1, y)),
    );
  }

  private less(a: Word, b: Word): Literal {
    return paired(a, b).reduce(
      (below, [x, y]) => this.or(this.and(x ^ 1, y), this.and(this.or(x ^ 1, y), below)),
      0,
    );
  }

  private add(a: Word, b: Word, carryIn: Literal): Word {
    let carry = carryIn;
    const sum = paired(a, b).map(([x, y]) => {
      const bit = this.xor(this.xor(x, y), carry);
      carry = this.or(this.and(x, y), this.and(carry, this.or(x, y)));
      return bit;
    });
    return [...sum, carry];
  }

  /** Decides on the key's highest bit, then on the rest. */
  private table(key: Word, rows: readonly (readonly [number, number])[]): Word {
    if (rows.length === 0 || key.length === 0) return constant(rows[0]?.[1] ?? 0);
    const top = key.length - 1;
    const [low, high] = [0, 1].map((bit) =>
      this.table(
        key.slice(0, top),
        rows.filter(([from]) => ((from >> top) & 1) === bit),
      ),
    );
    return this.mux(key[top], high, low);
  }
}

export function constant(value: number): Word {
  return Array.from({ length: bitsFor(value) }, (_, bit) => (value >> bit) & 1);
}

export function fitted(word: Word, width: number): Word {
  return Array.from({ length: width }, (_, bit) => word[bit] ?? 0);
}

function paired(a: Word, b: Word): [Literal, Literal][] {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, bit) => [a[bit] ?? 0, b[bit] ?? 0]);
}

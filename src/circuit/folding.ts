// Appends gates to a list, folding constants and sharing equal gates.
import { FALSE, type Gate, type Operation, type Signal, TRUE } from './circuit.ts';

/** Equal gates are nearly always made close together, so a short memory finds them far cheaper than a hash. */
const READERS_REMEMBERED = 32;

export class FoldedGates {
  readonly gates: Gate[] = [];
  private readonly constants = new Map<number, Signal>();
  /** For each signal, the last few gates that have it as their newest operand. */
  private readonly readers: Signal[][] = [];

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  /** `max` is only read for a constant, a register or a choice. */
  add(op: Operation, operands: readonly Signal[], max: number, entries?: Gate['entries']): Signal {
    if (op === 'constant') return this.constant(max);
    if (operands.length === 0) return this.gates.push({ op, operands, max, entries }) - 1;
    const folded = this.fold(op, operands, entries);
    if (folded !== undefined) return folded;

    const newest = Math.max(...operands);
    this.readers[newest] ??= [];
    const readers = this.readers[newest];
    for (const signal of readers) {
      const other = this.gates[signal];
      if (other.op === op && other.entries === entries && other.operands.every((x, k) => x === operands[k]))
        return signal;
    }
    if (readers.push(this.gates.length) > READERS_REMEMBERED) readers.shift();
    return this.gates.push({ op, operands, max: this.maxOf(op, operands, entries), entries }) - 1;
  }

  private constant(value: number): Signal {
    const signal =
      this.constants.get(value) ??
      this.gates.push({ op: 'constant', operands: [], max: value, entries: undefined }) - 1;
    this.constants.set(value, signal);
    return signal;
  }

  private fold(op: Operation, operands: readonly Signal[], entries: Gate['entries']): Signal | undefined {
    const [a, b, c] = operands;
    if (operands.every((operand) => this.gates[operand].op === 'constant')) {
      const [x, y, z] = operands.map((operand) => this.gates[operand].max);
      return this.constant(op === 'table' ? (entries?.get(x) ?? 0) : apply(op, x, y, z));
    }
    switch (op) {
      case 'not':
        return this.gates[a].op === 'not' ? this.gates[a].operands[0] : undefined;
      case 'and':
        return absorb(a, b, FALSE, TRUE);
      case 'or':
        return absorb(a, b, TRUE, FALSE);
      case 'equal':
        if (this.gates[a].max > 1 || b > TRUE) return undefined;
        return b === TRUE ? a : this.add('not', [a], 1);
      case 'less':
        return b === FALSE || (this.gates[a].op === 'constant' && this.gates[a].max >= this.gates[b].max)
          ? FALSE
          : undefined;
      case 'add':
        return a === FALSE ? b : b === FALSE ? a : undefined;
      case 'subtract':
        return b === FALSE ? a : undefined;
      case 'mux':
        if (a === TRUE || b === c) return b;
        if (a === FALSE) return c;
        return b === TRUE && c === FALSE ? a : undefined;
      default:
        return undefined;
    }
  }

  private maxOf(op: Operation, operands: readonly Signal[], entries: Gate['entries']): number {
    const [a, b, c] = operands.map((operand) => this.gates[operand].max);
    switch (op) {
      case 'add':
        return a + b;
      case 'subtract':
        return a;
      case 'mux':
        return Math.max(b, c);
      case 'table':
        return [...(entries?.values() ?? [])].reduce((x, y) => Math.max(x, y), 0);
      default:
        return 1;
    }
  }
}

/** What `and` or `or` comes to without a gate, if anything. */
export function absorb(a: Signal, b: Signal, dominant: Signal, neutral: Signal): Signal | undefined {
  if (a === dominant || b === dominant) return dominant;
  if (a === neutral || a === b) return b;
  return b === neutral ? a : undefined;
}

export function apply(op: Operation, a: number, b: number, c: number): number {
  switch (op) {
    case 'not':
      return a ^ 1;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'equal':
      return Number(a === b);
    case 'less':
      return Number(a < b);
    case 'add':
      return a + b;
    case 'subtract':
      return Math.max(0, a - b);
    default:
      return a ? b : c;
  }
}

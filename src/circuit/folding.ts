// Appends gates to a list, folding constants and sharing equal gates.
import { FALSE, type Gate, type Operation, type Signal, TRUE } from './circuit.ts';

export class FoldedGates {
  readonly gates: Gate[] = [];
  private readonly known = new Map<string, Signal>();

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  add(gate: Gate): Signal {
    if (gate.op === 'register' || gate.op === 'choice') return this.gates.push(gate) - 1;
    if (gate.op === 'constant') return this.constant(gate.max);
    const folded = this.fold(gate);
    if (folded !== undefined) return folded;
    const sized = { ...gate, max: this.maxOf(gate) };
    return gate.op === 'table'
      ? this.gates.push(sized) - 1
      : this.share(`${gate.op} ${gate.operands}`, sized);
  }

  private constant(value: number): Signal {
    return this.share(String(value), { op: 'constant', operands: [], max: value });
  }

  private share(key: string, gate: Gate): Signal {
    const signal = this.known.get(key) ?? this.gates.push(gate) - 1;
    this.known.set(key, signal);
    return signal;
  }

  private fold({ op, operands, entries }: Gate): Signal | undefined {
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
        return b === TRUE ? a : this.add({ op: 'not', operands: [a], max: 1 });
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

  private maxOf({ op, operands, entries }: Gate): number {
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

function absorb(a: Signal, b: Signal, dominant: Signal, neutral: Signal): Signal | undefined {
  if (a === dominant || b === dominant) return dominant;
  if (a === neutral || a === b) return b;
  return b === neutral ? a : undefined;
}

function apply(op: Operation, a: number, b: number, c: number): number {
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

// Prints gates as Verilog expressions in which every operand has exactly the width of its place.
import { bitsFor, type Gate, type Signal } from '../../circuit/circuit.ts';
import type { Net, Vocabulary } from './interface.ts';

/** From the loosest binding to the tightest. */
const BINDING = { choice: 0, or: 1, and: 2, comparison: 3, sum: 4, atom: 5 } as const;

interface Printed {
  readonly text: string;
  readonly binding: number;
}

/** Where a value goes. A wider value loses its high bits, which no reachable state needs. */
type Slot = Pick<Net, 'width' | 'vocabulary'>;

const BIT: Slot = { width: 1 };

export function literal(value: number, { width, vocabulary }: Slot): string {
  if (vocabulary?.width === width && value < vocabulary.names.length) return vocabulary.names[value];
  return width === 1 ? `1'b${value % 2}` : `${width}'d${value % 2 ** width}`;
}

export class Expressions {
  constructor(
    private readonly gates: readonly Gate[],
    private readonly vocabularies: ReadonlyMap<Signal, Vocabulary>,
    /** The net that carries a signal, if it has one. Tables must. */
    private readonly netOf: (signal: Signal) => Net | undefined,
  ) {}

  /** The signal by its name, if it has one. */
  use(signal: Signal, slot: Slot): string {
    return this.operand(signal, slot, BINDING.choice);
  }

  /** The gate in terms of its operands. */
  define(signal: Signal, slot: Slot): string {
    return this.expand(signal, slot).text;
  }

  /** The slot that holds all of these signals in full. */
  slotFor(...signals: Signal[]): Slot {
    const vocabulary = signals.map((signal) => this.vocabularies.get(signal)).find(Boolean);
    const widths = signals.map((signal) => this.netOf(signal)?.width ?? bitsFor(this.gates[signal].max));
    return { width: Math.max(vocabulary?.width ?? 1, ...widths), vocabulary };
  }

  private operand(signal: Signal, slot: Slot, least: number): string {
    const net = this.netOf(signal);
    if (net && net.width > slot.width) return `${net.name}[${slot.width > 1 ? `${slot.width - 1}:` : ''}0]`;
    if (net) return net.width === slot.width ? net.name : padded(net.name, slot.width - net.width);
    const { text, binding } = this.expand(signal, slot);
    const mixesLogic = binding === BINDING.and && least === BINDING.or;
    return binding < least || mixesLogic ? `(${text})` : text;
  }

  private expand(signal: Signal, slot: Slot): Printed {
    const { op, operands, max } = this.gates[signal];
    const [a, b, c] = operands;
    if (op === 'constant') return atom(literal(max, slot));
    if (op === 'add') return this.infix(a, '+', b, slot, BINDING.sum);
    if (op === 'subtract') return this.difference(a, b, slot);
    if (op === 'mux')
      return choice(this.operand(a, BIT, BINDING.or), this.operand(b, slot, BINDING.or), this.use(c, slot));
    const condition = this.condition(signal);
    return slot.width > 1 ? atom(padded(condition.text, slot.width - 1)) : condition;
  }

  private condition(signal: Signal): Printed {
    const { op, operands } = this.gates[signal];
    const [a, b] = operands;
    if (op === 'and') return this.infix(a, '&&', b, BIT, BINDING.and);
    if (op === 'or') return this.infix(a, '||', b, BIT, BINDING.or);
    if (op !== 'not') return this.comparison(signal, false);
    const isComparison = !this.netOf(a) && ['equal', 'less'].includes(this.gates[a].op);
    return isComparison ? this.comparison(a, true) : atom(`!${this.operand(a, BIT, BINDING.atom)}`);
  }

  private comparison(signal: Signal, negated: boolean): Printed {
    const { op, operands } = this.gates[signal];
    const [a, b] = operands;
    const [holds, fails] = op === 'equal' ? ['==', '!='] : ['<', '>='];
    return this.compare(a, negated ? fails : holds, b);
  }

  private difference(a: Signal, b: Signal, slot: Slot): Printed {
    const plain = { width: slot.width };
    const text = `${this.operand(a, plain, BINDING.sum)} - ${this.operand(b, plain, BINDING.atom)}`;
    // Linters object to a comparison whose outcome is fixed.
    if (this.gates[a].op === 'constant' && this.gates[a].max >= this.gates[b].max)
      return { text, binding: BINDING.sum };
    return choice(this.compare(a, '>=', b).text, text, literal(0, plain));
  }

  private compare(a: Signal, operator: string, b: Signal): Printed {
    return { ...this.infix(a, operator, b, this.slotFor(a, b), BINDING.sum), binding: BINDING.comparison };
  }

  private infix(a: Signal, operator: string, b: Signal, slot: Slot, binding: number): Printed {
    return {
      text: `${this.operand(a, slot, binding)} ${operator} ${this.operand(b, slot, binding)}`,
      binding,
    };
  }
}

function atom(text: string): Printed {
  return { text, binding: BINDING.atom };
}

function choice(condition: string, high: string, low: string): Printed {
  return { text: `${condition} ? ${high} : ${low}`, binding: BINDING.choice };
}

function padded(text: string, zeros: number): string {
  return `{${zeros}'b0, ${text}}`;
}

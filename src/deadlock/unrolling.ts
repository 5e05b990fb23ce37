// A circuit's cycles as solver terms. A gate is encoded when it is first asked for.
import type { Circuit, Gate, Signal } from '../circuit/circuit.ts';
import { append } from '../language/multimap.ts';
import type { Solver } from '../solver/solver.ts';
import {
  all,
  any,
  type Bool,
  equal,
  ite,
  lessOrEqual,
  NO,
  type Num,
  not,
  num,
  sum,
  type Term,
  times,
  YES,
} from '../solver/terms.ts';

/** One cycle. A signal with at most two values is a boolean, and any other an integer. */
export class Cycle {
  private readonly terms = new Map<Signal, Term>();

  private constructor(
    private readonly solver: Solver,
    readonly circuit: Circuit,
  ) {}

  static initial(solver: Solver, circuit: Circuit): Cycle {
    const cycle = new Cycle(solver, circuit);
    for (const { signal, initial } of circuit.registers)
      cycle.terms.set(signal, cycle.literal(signal, initial));
    return cycle;
  }

  /** A cycle whose registers may have any values in their ranges. */
  static arbitrary(solver: Solver, circuit: Circuit): Cycle {
    const cycle = new Cycle(solver, circuit);
    for (const { signal, name } of circuit.registers) cycle.terms.set(signal, cycle.variable(signal, name));
    return cycle;
  }

  next(): Cycle {
    const cycle = new Cycle(this.solver, this.circuit);
    for (const { signal, next } of this.circuit.registers) {
      cycle.terms.set(signal, this.isBoolean(signal) ? this.high(next) : this.number(next));
    }
    return cycle;
  }

  high(signal: Signal): Bool {
    return this.isBoolean(signal) ? (this.term(signal) as Bool) : not(this.is(signal, 0));
  }

  number(signal: Signal): Num {
    return this.isBoolean(signal) ? ite(this.high(signal), num(1), num(0)) : (this.term(signal) as Num);
  }

  is(signal: Signal, value: number): Bool {
    if (this.isBoolean(signal))
      return value > 1 ? NO : value === 1 ? this.high(signal) : not(this.high(signal));
    const term = this.number(signal);
    return /^\d/.test(term) && term !== num(value) ? NO : equal(term, num(value));
  }

  /** After `sat`. A choice that nothing asked about is 0. */
  choices(): number[] {
    return this.solver.values(this.circuit.choices.map(({ signal }) => this.terms.get(signal) ?? NO));
  }

  /** After `sat`. */
  state(): number[] {
    return this.solver.values(this.circuit.registers.map(({ signal }) => this.term(signal)));
  }

  private isBoolean(signal: Signal): boolean {
    return this.circuit.gates[signal].max <= 1;
  }

  private literal(signal: Signal, value: number): Term {
    return this.isBoolean(signal) ? (value ? YES : NO) : num(value);
  }

  private variable(signal: Signal, hint: string): Term {
    return this.isBoolean(signal)
      ? this.solver.bool(hint)
      : this.solver.integer(hint, 0, this.circuit.gates[signal].max);
  }

  private term(root: Signal): Term {
    const { terms, circuit } = this;
    for (const stack = [root]; !terms.has(root); ) {
      const signal = stack[stack.length - 1];
      const waiting = circuit.gates[signal].operands.find((operand) => !terms.has(operand));
      if (waiting !== undefined) stack.push(waiting);
      else terms.set(stack.pop() as Signal, this.named(signal, this.encode(signal, circuit.gates[signal])));
    }
    return terms.get(root) as Term;
  }

  private named(signal: Signal, term: Term): Term {
    return this.isBoolean(signal) ? this.solver.define(term as Bool) : this.solver.defineNumber(term as Num);
  }

  private encode(signal: Signal, { op, operands: [a, b, c], max, entries }: Gate): Term {
    const fitted = (value: Num): Term => (this.isBoolean(signal) ? lessOrEqual(num(1), value) : value);
    switch (op) {
      case 'constant':
        return this.literal(signal, max);
      case 'register':
      case 'choice':
        return this.variable(signal, op);
      case 'not':
        return not(this.high(a));
      case 'and':
        return all([this.high(a), this.high(b)]);
      case 'or':
        return any([this.high(a), this.high(b)]);
      case 'equal':
        return this.circuit.gates[b].op === 'constant'
          ? this.is(a, this.circuit.gates[b].max)
          : equal(this.number(a), this.number(b));
      case 'less':
        return not(lessOrEqual(this.number(b), this.number(a)));
      case 'add':
        return fitted(sum([this.number(a), this.number(b)]));
      case 'subtract': {
        const [x, y] = [this.number(a), this.number(b)];
        return fitted(ite(lessOrEqual(y, x), sum([x, times(-1, y)]), num(0)));
      }
      case 'mux':
        return this.isBoolean(signal)
          ? ite(this.high(a), this.high(b), this.high(c))
          : ite(this.high(a), this.number(b), this.number(c));
      case 'table':
        return this.encodeTable(signal, a, entries ?? new Map());
    }
  }

  private encodeTable(signal: Signal, key: Signal, entries: ReadonlyMap<number, number>): Term {
    const cases = new Map<number, Bool[]>();
    for (const [input, value] of entries) if (value !== 0) append(cases, value, this.is(key, input));
    if (this.isBoolean(signal)) return any(cases.get(1) ?? []);
    return [...cases].reduce((rest, [value, keys]) => ite(any(keys), num(value), rest), num(0));
  }
}

// Rewrites a circuit for speed. It counts on every signal staying within its `max`, which holds in a real run.
import { type Circuit, FALSE, type Gate, type Signal } from '../../circuit/circuit.ts';
import { apply } from '../../circuit/folding.ts';
import type { FastGate } from './gates.ts';

/** Longer conjunctions are not compared, and wider signals not tabulated. */
const MAX_FACTORS = 16;
const MAX_KEY = 255;

/** A signal that depends on one other alone. */
interface Derivation {
  readonly base: Signal;
  readonly values: readonly number[];
}

/** Signals keep their numbers, but some are left unused: `same` gives the one that stands for each. */
export function simplify(circuit: Circuit): { circuit: Circuit; same(signal: Signal): Signal } {
  const simplifier = new Simplifier();
  for (const gate of circuit.gates) simplifier.add(gate);
  const { gates, same } = simplifier;
  const registers = circuit.registers.map((register) => {
    const next = same(register.next);
    if (gates[next].op !== 'register' || next === register.signal) return { ...register, next };
    // Registers change in place, so a gate has to keep the old value of one that feeds another.
    return {
      ...register,
      next: gates.push({ op: 'add', operands: [next, FALSE], max: gates[next].max }) - 1,
    };
  });
  return { circuit: { ...circuit, gates, registers }, same };
}

class Simplifier {
  readonly gates: FastGate[] = [];
  private readonly standIns: Signal[] = [];
  private readonly known = new Map<string, Signal>();
  private readonly factors = new Map<Signal, readonly Signal[]>();
  private readonly derivations = new Map<Signal, Derivation>();

  readonly same = (signal: Signal): Signal => this.standIns[signal];

  add(original: Gate): void {
    const signal = this.gates.length;
    const gate = { ...original, operands: original.operands.map(this.same) };
    this.gates.push(gate);
    const derivation = this.derive(gate);
    if (derivation) this.standIns.push(this.tabulate(signal, derivation));
    else if (gate.op === 'and') this.standIns.push(this.conjoin(signal, gate));
    else this.standIns.push(signal);
    if (!derivation && gate.op === 'subtract' && this.neverBorrows(gate))
      this.gates[signal] = { ...gate, exact: true };
  }

  /** The channels of a fork or a join transfer on the same conditions, only grouped differently. */
  private conjoin(signal: Signal, { operands }: Gate): Signal {
    const factors = [...new Set(operands.flatMap((operand) => this.factorsOf(operand)))].sort(
      (a, b) => a - b,
    );
    if (factors.length === 1) return factors[0];
    if (factors.length > MAX_FACTORS) return signal;
    this.factors.set(signal, factors);
    return this.share(factors.join(), signal);
  }

  private factorsOf(signal: Signal): readonly Signal[] {
    return this.factors.get(signal) ?? [signal];
  }

  private derive({ op, operands, entries }: Gate): Derivation | undefined {
    const variables = operands.filter((operand) => this.gates[operand].op !== 'constant');
    const [base, ...others] = variables.map((operand) => this.derivations.get(operand)?.base ?? operand);
    if (base === undefined || others.some((other) => other !== base) || this.gates[base].max > MAX_KEY)
      return undefined;
    const values = Array.from({ length: this.gates[base].max + 1 }, (_, key) => {
      const [a, b, c] = operands.map((operand) =>
        operand === base ? key : (this.derivations.get(operand)?.values[key] ?? this.gates[operand].max),
      );
      return op === 'table' ? (entries?.get(a) ?? 0) : apply(op, a, b, c);
    });
    return { base, values };
  }

  /** One load replaces a comparison, its negation and whatever else is made of them. */
  private tabulate(signal: Signal, derivation: Derivation): Signal {
    const { base, values } = derivation;
    if (values.every((value, key) => value === key)) return base;
    this.derivations.set(signal, derivation);
    this.gates[signal] =
      values.join() === '1,0'
        ? { op: 'not', operands: [base], max: 1 }
        : { op: 'table', operands: [base], max: Math.max(...values), entries: new Map(values.entries()) };
    return this.share(`${base}: ${values}`, signal);
  }

  /** A queue's count is lowered only while it is not 0. */
  private neverBorrows({ operands: [amount, less] }: Gate): boolean {
    const impliesSome = (factor: Signal): boolean => {
      const derivation = this.derivations.get(factor);
      return factor === amount || (derivation?.base === amount && derivation.values[0] === 0);
    };
    return this.gates[less].max === 1 && this.factorsOf(less).some(impliesSome);
  }

  private share(key: string, signal: Signal): Signal {
    if (!this.known.has(key)) this.known.set(key, signal);
    return this.known.get(key) ?? signal;
  }
}

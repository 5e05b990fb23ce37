// Builds a circuit in any order, then sorts and simplifies it.
import {
  type Choice,
  type Circuit,
  FALSE,
  type Gate,
  type Operation,
  type Register,
  type Signal,
  TRUE,
} from './circuit.ts';
import { absorb, FoldedGates } from './folding.ts';

export type ChoiceLabel = Pick<Choice, 'name' | 'role' | 'part'>;

/** A forward reference has one operand once it is driven. */
type Draft = Gate | { readonly op: 'wire'; readonly operands: Signal[] };

export interface Clock {
  readonly edge: Signal;
  /** High on every edge. It depends on no choice, so that choices can wait for it without a loop. */
  readonly due: Signal;
}

export const EVERY_TICK: Clock = { edge: TRUE, due: TRUE };

export class CircuitBuilder {
  private readonly drafts: Draft[] = [];
  private readonly registers: Register[] = [];
  private readonly choices: Choice[] = [];
  private clock = EVERY_TICK;

  /** Starts empty, or from `base`, whose signals keep their numbers until `finish`. */
  constructor(base?: Circuit) {
    if (!base) {
      this.drafts.push({ op: 'constant', operands: [], max: 0 }, { op: 'constant', operands: [], max: 1 });
      return;
    }
    this.drafts = [...base.gates];
    this.registers = [...base.registers];
    this.choices = [...base.choices];
  }

  constant(value: number): Signal {
    return value <= 1 ? value : this.push({ op: 'constant', operands: [], max: value });
  }

  /** A signal to use now and `drive` later. */
  wire(): Signal {
    return this.push({ op: 'wire', operands: [] });
  }

  drive(wire: Signal, by: Signal): void {
    const draft = this.drafts[wire];
    if (draft.op !== 'wire' || draft.operands.length > 0)
      throw new Error('Only an undriven wire can be driven.');
    draft.operands.push(by);
  }

  /** A register, with the wire that is to be driven by its next value. */
  register(name: string, max = 1, initial = 0): Register {
    const register = {
      name,
      signal: this.push({ op: 'register', operands: [], max }),
      next: this.wire(),
      initial,
    };
    const { edge } = this.clock;
    const next = edge === TRUE ? register.next : this.mux(edge, register.next, register.signal);
    this.registers.push({ ...register, next });
    return register;
  }

  /** The registers that `build` makes change only on the clock's edges, and its choices matter only when one is due. */
  clockedBy<T>(clock: Clock, build: () => T): T {
    this.clock = clock;
    const built = build();
    this.clock = EVERY_TICK;
    return built;
  }

  choice(label: ChoiceLabel, range: number, matters: Signal, among?: readonly Signal[]): Signal {
    if (range <= 1) return FALSE;
    const signal = this.push({ op: 'choice', operands: [], max: range - 1 });
    this.choices.push({ ...label, signal, range, matters: this.and(matters, this.clock.due), among });
    return signal;
  }

  /** Turns the choices so far into wires, which the caller must `drive`. */
  takeChoices(): Choice[] {
    for (const { signal } of this.choices) this.drafts[signal] = { op: 'wire', operands: [] };
    return this.choices.splice(0);
  }

  not(a: Signal): Signal {
    return a <= TRUE ? a ^ 1 : this.gate('not', a);
  }

  and(...signals: Signal[]): Signal {
    return signals.length === 0
      ? TRUE
      : signals.reduce((a, b) => absorb(a, b, FALSE, TRUE) ?? this.gate('and', a, b));
  }

  or(...signals: Signal[]): Signal {
    return signals.length === 0
      ? FALSE
      : signals.reduce((a, b) => absorb(a, b, TRUE, FALSE) ?? this.gate('or', a, b));
  }

  equal(a: Signal, b: Signal): Signal {
    return this.gate('equal', a, b);
  }

  is(a: Signal, value: number): Signal {
    return this.equal(a, this.constant(value));
  }

  less(a: Signal, b: Signal): Signal {
    return this.gate('less', a, b);
  }

  add(a: Signal, b: Signal): Signal {
    return this.gate('add', a, b);
  }

  subtract(a: Signal, b: Signal): Signal {
    return this.gate('subtract', a, b);
  }

  mux(condition: Signal, high: Signal, low: Signal): Signal {
    return this.gate('mux', condition, high, low);
  }

  /** The value whose condition is high. Without `otherwise`, the last value stands for none. */
  select(conditions: readonly Signal[], values: readonly Signal[], otherwise?: Signal): Signal {
    const fallback = otherwise ?? values.at(-1) ?? FALSE;
    return values.reduceRight((rest, value, index) => this.mux(conditions[index], value, rest), fallback);
  }

  table(key: Signal, entries: ReadonlyMap<number, number>): Signal {
    return entries.size === 0 ? FALSE : this.push({ op: 'table', operands: [key], max: 0, entries });
  }

  /** Keeps the registers, the choices and `observed`. `final` maps a signal of this builder to the result's. */
  finish(observed: Iterable<Signal>): { circuit: Circuit; final(signal: Signal): Signal } {
    const folded = new FoldedGates();
    const placed = new Int32Array(this.drafts.length).fill(-1);
    const final = (signal: Signal): Signal => placed[signal];
    const before = new Map(
      this.choices.map(({ signal, matters, among = [] }) => [signal, [matters, ...among]]),
    );
    const isUnplaced = (signal: Signal): boolean => placed[signal] < 0;
    const entered = new Uint8Array(this.drafts.length);

    const place = (root: Signal): void => {
      const stack = [root];
      while (stack.length > 0) {
        const signal = stack[stack.length - 1];
        const draft = this.drafts[signal];
        entered[signal] = 1;
        const waiting = (draft.op === 'choice' ? before.get(signal) : draft.operands)?.find(isUnplaced);
        if (waiting !== undefined) {
          if (entered[waiting]) throw new Error('The circuit has a combinational loop.');
          stack.push(waiting);
          continue;
        }
        stack.pop();
        if (placed[signal] >= 0) continue;
        if (draft.op !== 'wire')
          placed[signal] = folded.add(draft.op, draft.operands.map(final), draft.max, draft.entries);
        else if (draft.operands.length > 0) placed[signal] = final(draft.operands[0]);
        else throw new Error('A wire of the circuit is not driven.');
      }
    };

    for (const signal of [FALSE, TRUE]) place(signal);
    for (const { signal } of this.registers) place(signal);
    for (const { signal } of this.choices) place(signal);
    for (const signal of observed) place(signal);
    for (const { next } of this.registers) place(next);

    const registers = this.registers.map((r) => ({ ...r, signal: final(r.signal), next: final(r.next) }));
    const choices = this.choices
      .map((c) => ({ ...c, signal: final(c.signal), matters: final(c.matters), among: c.among?.map(final) }))
      .sort((a, b) => a.signal - b.signal);
    return { circuit: { gates: folded.gates, registers, choices }, final };
  }

  private gate(op: Operation, ...operands: Signal[]): Signal {
    return this.push({ op, operands, max: 0 });
  }

  private push(draft: Draft): Signal {
    return this.drafts.push(draft) - 1;
  }
}

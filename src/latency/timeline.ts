// The monitor's circuit unrolled for Z3's SAT solver, which copes with far more cycles than its arithmetic does.
// A signal has a literal for each value that it might take, and is encoded when it is first asked for.
import type { Gate, Signal } from '../circuit/circuit.ts';
import { apply } from '../circuit/folding.ts';
import { append } from '../language/multimap.ts';
import { indices } from '../primitives/primitive.ts';
import type { Solver } from '../solver/solver.ts';
import { all, any, atMost, type Bool, ite, NO, not, YES } from '../solver/terms.ts';
import type { Monitor } from './monitor.ts';

type OneHot = ReadonlyMap<number, Bool>;

const MAX_LITERALS = 600_000;

/** How many cycles Z3 can be expected to cope with. */
export function greatestDepth({ circuit }: Monitor): number {
  const literals = circuit.gates.reduce((sum, { op, max }) => sum + (op === 'constant' ? 0 : max), 1);
  return Math.floor(MAX_LITERALS / literals);
}

export class Timeline {
  private readonly cycles: Map<Signal, OneHot>[] = [];
  private readonly nextOf: ReadonlyMap<Signal, Signal>;

  /** Without a `start`, the registers begin with any values in their ranges. */
  constructor(
    private readonly solver: Solver,
    private readonly monitor: Monitor,
    start?: ArrayLike<number>,
  ) {
    const { registers } = monitor.circuit;
    this.nextOf = new Map(registers.map(({ signal, next }) => [signal, next]));
    if (start)
      for (const [k, { signal }] of registers.entries())
        this.cycle(0).set(signal, new Map([[start[k], YES]]));
  }

  is(time: number, signal: Signal, value: number): Bool {
    return this.valuesOf(time, signal).get(value) ?? NO;
  }

  /** That from one of the cycles `starts` on, a packet stays on its way for more than `latency` cycles. */
  exceeds(latency: number, starts: readonly number[]): Bool {
    const { continuing } = this.monitor;
    return any(
      starts.map((start) => all(indices(latency + 1).map((age) => this.is(start + age, continuing, 1)))),
    );
  }

  /** After `sat`. A choice that nothing asked about is 0. */
  choices(): number[][] {
    return this.cycles.map((cycle) =>
      this.monitor.circuit.choices.map(({ signal }) => {
        const values = [...(cycle.get(signal) ?? [])];
        return values[this.solver.values(values.map(([, literal]) => literal)).indexOf(1)]?.[0] ?? 0;
      }),
    );
  }

  private cycle(time: number): Map<Signal, OneHot> {
    while (this.cycles.length <= time) this.cycles.push(new Map());
    return this.cycles[time];
  }

  private valuesOf(time: number, root: Signal): OneHot {
    const { gates } = this.monitor.circuit;
    for (const stack = [[time, root]]; !this.cycle(time).has(root); ) {
      const [at, signal] = stack[stack.length - 1];
      const next = at > 0 ? this.nextOf.get(signal) : undefined;
      const needs =
        next === undefined ? gates[signal].operands.map((operand) => [at, operand]) : [[at - 1, next]];
      const missing = needs.find(([when, need]) => !this.cycle(when).has(need));
      if (missing) {
        stack.push(missing);
        continue;
      }
      const operands = needs.map(([when, need]) => this.cycle(when).get(need) as OneHot);
      this.cycle(at).set(signal, this.encode(gates[signal], operands));
      stack.pop();
    }
    return this.cycle(time).get(root) as OneHot;
  }

  private encode({ op, max, entries }: Gate, [a, b, c]: readonly OneHot[]): OneHot {
    if (op === 'constant') return new Map([[max, YES]]);
    if (!a) return this.free(max);
    const cases = new Map<number, Bool[]>();
    if (op === 'mux') {
      for (const value of new Set([...b.keys(), ...c.keys()]))
        append(cases, value, ite(a.get(1) ?? NO, b.get(value) ?? NO, c.get(value) ?? NO));
    } else if (op === 'table' || op === 'register') {
      for (const [x, literal] of a) append(cases, entries ? (entries.get(x) ?? 0) : x, literal);
    } else {
      for (const [x, left] of a)
        for (const [y, right] of b ?? [[0, YES]]) append(cases, apply(op, x, y, 0), all([left, right]));
    }
    if (max <= 1) return both(this.solver.define(any(cases.get(1) ?? [])));
    // No reachable state has a value beyond `max`.
    const possible = [...cases].filter(([value, terms]) => value <= max && any(terms) !== NO);
    return new Map(possible.map(([value, terms]) => [value, this.solver.define(any(terms))]));
  }

  private free(max: number): OneHot {
    if (max === 1) return both(this.solver.bool());
    const literals = indices(max + 1).map(() => this.solver.bool());
    this.solver.assert(all([any(literals), atMost(1, literals)]));
    return new Map(literals.entries());
  }
}

function both(high: Bool): OneHot {
  return new Map(
    [not(high), high]
      .map((literal, value) => [value, literal] as const)
      .filter(([, literal]) => literal !== NO),
  );
}

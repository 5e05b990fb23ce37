// A circuit as an automaton: an edge is a clock cycle, labelled with the conditions that hold in it.
import type { CircuitBuilder } from '../circuit/builder.ts';
import type { Circuit, Signal } from '../circuit/circuit.ts';
import type { Cube } from '../circuit/cubes.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import { forEachCycle } from '../circuit/successors.ts';
import { observing } from '../deadlock/state-graph.ts';
import { LimitError } from '../language/errors.ts';
import { type Edge, Numbering, Unfolding } from './automaton.ts';
import type { Acceptance, Test } from './fair-cycle.ts';

/** Something that holds in a cycle or does not, as gates to be added to a circuit. */
export type Condition = (c: CircuitBuilder) => Signal;

/** Gate evaluations for the successors of one state. */
const MAX_WORK = 50_000_000;

/** Collects the conditions that make up a label, and hands out the means to read them from it. */
export class Watch {
  readonly conditions: Condition[] = [];

  test(condition: Condition): Test {
    const position = this.conditions.push(condition) - 1;
    return (label) => label[position] === '1';
  }

  word(conditions: readonly Condition[]): (label: Cube) => Cube {
    const start = this.conditions.length;
    const end = this.conditions.push(...conditions);
    return (label) => label.slice(start, end);
  }

  acceptance({ settled = [], often = [], fairness = [] }: Acceptance<Condition>): Acceptance {
    return {
      settled: settled.map((condition) => this.test(condition)),
      often: often.map((condition) => this.test(condition)),
      fairness: fairness.map(([asked, granted]) => [this.test(asked), this.test(granted)]),
    };
  }
}

export class Cycles {
  readonly automaton: Unfolding<Int32Array>;
  /** With the conditions added. Its choices are in the same order, so traces carry over. */
  readonly circuit: Circuit;
  /** The signal of each position in a label. */
  readonly observed: readonly Signal[];
  private readonly interpreter: Interpreter;
  private readonly labels = new Map<Cube, Cube>();

  constructor(base: Circuit, conditions: readonly Condition[]) {
    const { circuit, observed } = observing(base, (c) => conditions.map((condition) => condition(c)));
    this.circuit = circuit;
    this.observed = observed;
    this.interpreter = new Interpreter(circuit);
    this.automaton = new Unfolding(new Numbering('The fabric'), [this.interpreter.state()], (state, emit) => {
      const seen = new Set<string>();
      this.forEachStep(state, (label, next) => {
        if (seen.size < seen.add(`${label} ${next}`).size) emit({ label }, next.slice());
        return true;
      });
    });
  }

  /** The choices that follow a path from the initial state. They are found again rather than stored. */
  choicesAlong(path: readonly Edge[]): number[][] {
    const { states } = this.automaton;
    return path.map(({ label, to }, cycle) => {
      let found: number[] = [];
      this.forEachStep(states[path[cycle - 1]?.to ?? 0], (given, next, choices) => {
        found = [...choices];
        return given !== label || next.some((value, k) => value !== states[to][k]);
      });
      return found;
    });
  }

  labelOf(values: Int32Array): Cube {
    let label = '';
    for (const signal of this.observed) label += values[signal];
    // Edges share one copy of each label.
    if (!this.labels.has(label)) this.labels.set(label, label);
    return this.labels.get(label) as Cube;
  }

  private forEachStep(
    state: Int32Array,
    visit: (label: Cube, next: Int32Array, choices: Int32Array) => boolean,
  ): void {
    const { interpreter } = this;
    let work = 0;
    interpreter.load(state);
    forEachCycle(interpreter, (choices) => {
      work += this.circuit.gates.length + 20 * this.observed.length + 200;
      if (work > MAX_WORK)
        throw new LimitError('The fabric has too many free choices in one cycle to try them all.');
      return visit(this.labelOf(interpreter.values), interpreter.nextState(), choices);
    });
  }
}

// The graph of a circuit's reachable states, explored breadth first. Each edge is one cycle,
// labelled with the values of some observed signals.
import { CircuitBuilder } from '../circuit/builder.ts';
import type { Circuit, Signal } from '../circuit/circuit.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import { forEachCycle } from '../circuit/successors.ts';
import type { Job } from '../solver/job.ts';
import { IntList, StateSet } from './state-set.ts';

/** Adds boolean signals to a circuit. Its registers and choices keep their order, so traces carry over. */
export function observing(
  base: Circuit,
  observe: (c: CircuitBuilder) => Signal[],
): { circuit: Circuit; observed: Signal[] } {
  const builder = new CircuitBuilder(base);
  const signals = observe(builder);
  const { circuit, final } = builder.finish(signals);
  return { circuit, observed: signals.map(final) };
}

/** About 400 MB, with the slack of lists that double. */
const MAX_WORDS = 50_000_000;
/** Gate evaluations for one state's successors, and between two breaths. */
const MAX_WORK_FOR_A_STATE = 20_000_000;
const WORK_BETWEEN_BREATHS = 200_000;

export class StateGraph {
  /** The states below this number have all their edges. State 0 is the start. */
  expanded = 0;
  /** Each distinct label: bit k is observed signal k. */
  readonly labels: bigint[] = [];
  private readonly states: StateSet;
  private readonly interpreter: Interpreter;
  private readonly firstEdge = new IntList();
  private readonly targets = new IntList();
  private readonly edgeLabels = new IntList();
  /** For each state, the state and edge by which it was first reached. */
  private readonly arrivals = new IntList();
  private readonly labelNumbers = new Map<number | string, number>();
  private work = 0;

  constructor(
    readonly circuit: Circuit,
    private readonly observed: readonly Signal[],
    start: ArrayLike<number> = circuit.registers.map(({ initial }) => initial),
  ) {
    this.interpreter = new Interpreter(circuit);
    this.states = new StateSet(circuit);
    this.states.add(start);
    this.firstEdge.push(0);
    this.arrivals.push(-1);
    this.arrivals.push(-1);
  }

  get size(): number {
    return this.states.size;
  }

  get complete(): boolean {
    return this.expanded === this.size;
  }

  /** Explores for about `work` gate evaluations. Returns false if the graph has outgrown its limits. */
  async explore(job: Job<never>, work = Number.POSITIVE_INFINITY): Promise<boolean> {
    const end = this.work + work;
    while (!this.complete && this.work < end) {
      if (this.size * (this.states.width + 5) + 2 * this.targets.length > MAX_WORDS) return false;
      for (const pause = this.work + WORK_BETWEEN_BREATHS; !this.complete && this.work < pause; ) {
        if (!this.expandNext()) return false;
      }
      await job.breathe();
    }
    return true;
  }

  state(number: number): Int32Array {
    return this.states.get(number);
  }

  /** A state's edges are numbered from the first of these up to, but without, the second. */
  edges(state: number): [number, number] {
    return state < this.expanded ? [this.firstEdge.items[state], this.firstEdge.items[state + 1]] : [0, 0];
  }

  successors(state: number): Int32Array {
    return this.targets.items.subarray(...this.edges(state));
  }

  target(edge: number): number {
    return this.targets.items[edge];
  }

  label(edge: number): bigint {
    return this.labels[this.edgeLabels.items[edge]];
  }

  /** Choices that take `edge` from `state`. They are found again rather than stored. */
  choices(state: number, edge: number): number[] {
    let found: number[] = [];
    this.interpreter.load(this.state(state));
    forEachCycle(this.interpreter, (choices) => {
      found = [...choices];
      return (
        this.states.add(this.interpreter.nextState()) !== this.target(edge) ||
        this.labelNumber() !== this.edgeLabels.items[edge]
      );
    });
    return found;
  }

  /** The choices of a shortest way from the start. */
  pathTo(state: number): number[][] {
    const cycles: number[][] = [];
    for (let at = state; at !== 0; at = this.arrivals.items[2 * at]) {
      cycles.push(this.choices(this.arrivals.items[2 * at], this.arrivals.items[2 * at + 1]));
    }
    return cycles.reverse();
  }

  private expandNext(): boolean {
    const { interpreter, states, expanded } = this;
    const limit = this.work + MAX_WORK_FOR_A_STATE;
    const seen = new Set<number>();
    interpreter.load(this.state(expanded));
    const finished = forEachCycle(interpreter, () => {
      const known = states.size;
      const target = states.add(interpreter.nextState());
      const label = this.labelNumber();
      if (target === known) {
        this.arrivals.push(expanded);
        this.arrivals.push(this.targets.length);
      }
      if (seen.size < seen.add(label * 2 ** 26 + target).size) {
        this.targets.push(target);
        this.edgeLabels.push(label);
      }
      this.work += this.circuit.gates.length + 50;
      return this.work < limit;
    });
    if (!finished) return false;
    this.firstEdge.push(this.targets.length);
    this.expanded++;
    return true;
  }

  private labelNumber(): number {
    const {
      observed,
      interpreter: { values },
    } = this;
    let key: number | string = 0;
    for (let start = 0; start < observed.length; start += 30) {
      let word = 0;
      for (let k = Math.min(start + 30, observed.length) - 1; k >= start; k--)
        word = (word << 1) | values[observed[k]];
      key = start === 0 ? word : `${key} ${word}`;
    }
    let number = this.labelNumbers.get(key);
    if (number === undefined) {
      number =
        this.labels.push(observed.reduceRight((bits, signal) => (bits << 1n) | BigInt(values[signal]), 0n)) -
        1;
      this.labelNumbers.set(key, number);
    }
    return number;
  }
}

export function hasBit(label: bigint, position: number): boolean {
  return ((label >> BigInt(position)) & 1n) === 1n;
}

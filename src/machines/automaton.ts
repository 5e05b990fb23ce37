// Automata whose edges are labelled with cubes. One edge is one step, and every state accepts.
import { type Cube, overlap } from '../circuit/cubes.ts';
import { LimitError } from '../language/errors.ts';
import type { Job } from '../solver/job.ts';
import { MAX_EDGES, MAX_STATES, MAX_WEIGHT } from './limits.ts';

export interface Labelled {
  readonly label: Cube;
}

export type Edge<Step = Labelled> = Step & { readonly to: number };

export interface Automaton<Step = Labelled> {
  readonly initial: readonly number[];
  edges(state: number): readonly Edge<Step>[];
}

/** The edges of each state of an automaton that has been explored. It starts in state 0. */
export type Graph<Step = Labelled> = readonly (readonly Edge<Step>[])[];

export function automatonOf<Step>(graph: Graph<Step>, initial: readonly number[] = [0]): Automaton<Step> {
  return { initial, edges: (state) => graph[state] };
}

/** Numbers states in the order in which they are met, up to the limits. `what` names them in a message. */
export class Numbering<State> {
  readonly states: State[] = [];
  private readonly numbers = new Map<string, number>();
  private weight = 0;
  private edges = 0;

  constructor(
    private readonly what: string,
    private readonly keyOf: (state: State) => string = String,
  ) {}

  number(state: State): number {
    const key = this.keyOf(state);
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.weight += key.length;
    if (this.states.length >= MAX_STATES || this.weight > MAX_WEIGHT) {
      throw new LimitError(
        `${this.what} passed its cap at ${this.states.length.toLocaleString('en')} states.`,
      );
    }
    this.numbers.set(key, this.states.length);
    return this.states.push(state) - 1;
  }

  countEdges(added: number): void {
    this.edges += added;
    if (this.edges > MAX_EDGES)
      throw new LimitError(`${this.what} passed its cap of ${MAX_EDGES.toLocaleString('en')} edges.`);
  }
}

/** An automaton that is worked out as far as it is asked for. */
export class Unfolding<State, Step = Labelled> implements Automaton<Step> {
  readonly initial: readonly number[];
  /** The edges of the states that have been asked for. */
  readonly known: Edge<Step>[][] = [];

  constructor(
    private readonly numbering: Numbering<State>,
    initial: readonly State[],
    private readonly step: (state: State, emit: (step: Step, to: State) => void) => void,
  ) {
    this.initial = initial.map((state) => numbering.number(state));
  }

  get states(): readonly State[] {
    return this.numbering.states;
  }

  edges(state: number): readonly Edge<Step>[] {
    if (this.known[state]) return this.known[state];
    const edges: Edge<Step>[] = [];
    this.step(this.states[state], (step, to) => {
      this.numbering.countEdges(1);
      edges.push({ ...step, to: this.numbering.number(to) });
    });
    this.known[state] = edges;
    return edges;
  }

  async explore(job: Job): Promise<Graph<Step>> {
    for (let state = 0; state < this.states.length; state++) {
      this.edges(state);
      await job.breathe();
    }
    return this.known;
  }
}

/** A shortest path from an initial state whose last edge is `wanted`. */
export async function shortestPath<Step>(
  automaton: Automaton<Step>,
  wanted: (edge: Edge<Step>) => boolean,
  job: Job,
): Promise<Edge<Step>[] | undefined> {
  const cameBy = new Map<number, [from: number, edge: Edge<Step>] | undefined>(
    automaton.initial.map((state) => [state, undefined]),
  );
  for (const state of cameBy.keys()) {
    for (const edge of automaton.edges(state)) {
      if (wanted(edge)) {
        const path = [edge];
        for (let link = cameBy.get(state); link; link = cameBy.get(link[0])) path.push(link[1]);
        return path.reverse();
      }
      if (!cameBy.has(edge.to)) cameBy.set(edge.to, [state, edge]);
    }
    await job.breathe();
  }
  return undefined;
}

/** The one way to write a set of states. */
export function subset(states: Iterable<number>): number[] {
  return [...new Set(states)].sort((a, b) => a - b);
}

/** Follows an automaton through labels without dashes, by the set of states that it can be in. It starts at 0. */
export class Observer {
  private readonly subsets = new Numbering<number[]>('The subset construction');
  private readonly steps: Map<Cube, number | undefined>[] = [];

  constructor(private readonly automaton: Automaton) {
    this.subsets.number(subset(automaton.initial));
  }

  /** Nothing if the automaton has no such step. */
  after(from: number, label: Cube): number | undefined {
    this.steps[from] ??= new Map();
    const steps = this.steps[from];
    if (!steps.has(label)) {
      this.subsets.countEdges(1);
      const targets = this.subsets.states[from].flatMap((state) =>
        this.automaton.edges(state).flatMap((edge) => (overlap(edge.label, label) ? [edge.to] : [])),
      );
      steps.set(label, targets.length > 0 ? this.subsets.number(subset(targets)) : undefined);
    }
    return steps.get(label);
  }
}

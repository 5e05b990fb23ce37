// Exhaustive search. Among the states with a marked packet, a cycle means that the latency is unbounded;
// otherwise the longest path to an arrival is the worst case.
import { StateGraph } from '../deadlock/state-graph.ts';
import { InputError } from '../language/errors.ts';
import { components } from '../netlist/components.ts';
import type { Job } from '../solver/job.ts';
import type { Answer } from './answer.ts';
import { blame } from './blame.ts';
import { type Lasso, type Run, witnessOf } from './evidence.ts';
import { type Monitor, saturable } from './monitor.ts';

const METHOD = 'exhaustive search';
const WORK_BETWEEN_REPORTS = 50_000_000;
const [FOLLOWING, ARRIVES] = [1n, 2n];

/** It has no answer unless the graph is complete within `work` gate evaluations, and fits in memory. */
export async function exhaustiveLatency(
  monitor: Monitor,
  job: Job<Answer>,
  work = Infinity,
): Promise<Answer> {
  const limited = saturable(monitor);
  const observed = [monitor.following, monitor.arrives, ...limited.map(({ signal }) => signal)];
  const graph = new StateGraph(monitor.circuit, observed);
  for (let spent = 0; !graph.complete; spent += WORK_BETWEEN_REPORTS) {
    if (spent >= work || !(await graph.explore(job, WORK_BETWEEN_REPORTS))) return {};
    job.report({ message: `Explored ${graph.size.toLocaleString('en')} states` });
  }
  const journeys = new Journeys(graph);
  const lasso = journeys.lasso();
  if (lasso) return { unbounded: await blame(monitor, lasso, METHOD, job) };

  const lower = witnessOf(monitor, journeys.longest(), METHOD);
  const seen = graph.labels.reduce((all, label) => all | label) >> 2n;
  const saturated = limited.filter((_, k) => (seen >> BigInt(k)) & 1n).map(({ name }) => name);
  const argument = `all ${graph.size.toLocaleString('en')} reachable states were explored`;
  return { lower, upper: { cycles: lower.cycles, method: METHOD, argument, saturated } };
}

/** The part of a complete state graph in which a packet is marked. */
class Journeys {
  private readonly marked: Uint8Array;
  private readonly component: Int32Array;

  constructor(private readonly graph: StateGraph) {
    this.marked = new Uint8Array(graph.size).map((_, state) =>
      Number(graph.label(graph.edges(state)[0]) & FOLLOWING),
    );
    this.component = components(graph.size, (state) =>
      this.marked[state] ? graph.successors(state).filter((target) => this.marked[target]) : [],
    );
  }

  /** A loop with no way out, if there is one, since a deadlock says more than a stall. */
  lasso(): Lasso | undefined {
    const { graph, marked, component } = this;
    const [cyclic, open] = [new Uint8Array(graph.size), new Uint8Array(graph.size)];
    for (let state = 0; state < graph.size; state++) {
      for (const target of marked[state] ? graph.successors(state) : [])
        (component[target] === component[state] ? cyclic : open)[component[state]] = 1;
    }
    const trap = component.findIndex((own) => cyclic[own] > open[own]);
    const entry = trap >= 0 ? trap : component.findIndex((own) => cyclic[own] > 0);
    if (entry < 0) return undefined;

    const cycles = graph.pathTo(entry);
    const visited = new Map<number, number>();
    let state = entry;
    while (!visited.has(state)) {
      visited.set(state, cycles.length);
      const edge = this.edgeFrom(state, (taken) => component[graph.target(taken)] === component[entry]);
      cycles.push(graph.choices(state, edge));
      state = graph.target(edge);
    }
    return { cycles, loopStart: visited.get(state) as number };
  }

  /** Only for a graph without a lasso. */
  longest(): Run {
    const { graph, marked, component } = this;
    // How many more cycles a state's packet can take to arrive, or 0 if it cannot arrive.
    const remaining = new Int32Array(graph.size);
    const via = (edge: number): number => {
      const rest = remaining[graph.target(edge)];
      return rest > 0 ? rest + 1 : Number(this.arrives(edge));
    };
    const lastFirst = new Int32Array(graph.size);
    for (const [state, own] of component.entries()) lastFirst[own] = state;
    for (const state of lastFirst.filter((candidate) => marked[candidate])) {
      for (let [edge, end] = graph.edges(state); edge < end; edge++)
        remaining[state] = Math.max(remaining[state], via(edge));
    }

    const worst = remaining.reduce((a, b) => Math.max(a, b));
    let state = worst > 0 ? remaining.indexOf(worst) : this.instantArrival();
    const cycles = graph.pathTo(state);
    for (let left = Math.max(worst, 1); left > 0; left--) {
      const edge = this.edgeFrom(state, (taken) => via(taken) === left);
      cycles.push(graph.choices(state, edge));
      state = graph.target(edge);
    }
    return cycles;
  }

  /** A state in which a packet can start and arrive in one cycle. */
  private instantArrival(): number {
    const state = this.marked.findIndex((_, from) => this.edgeFrom(from, (edge) => this.arrives(edge)) >= 0);
    if (state < 0) throw new InputError('No packet makes this journey in any run of the fabric.');
    return state;
  }

  private arrives(edge: number): boolean {
    return (this.graph.label(edge) & ARRIVES) !== 0n;
  }

  private edgeFrom(state: number, wanted: (edge: number) => boolean): number {
    for (let [edge, end] = this.graph.edges(state); edge < end; edge++) if (wanted(edge)) return edge;
    return -1;
  }
}

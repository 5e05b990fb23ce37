// Finds a run that ends in a fair loop, in the explored part of a state graph.
import { components } from '../netlist/components.ts';
import type { Trace } from '../simulation/trace.ts';
import type { StateGraph } from './state-graph.ts';

export interface Fairness {
  /** The edges that the loop may use. */
  allows(label: bigint): boolean;
  /** Bit k of a label's requests must be answered, somewhere in the loop, by bit k of a label's responses. */
  requests(label: bigint): bigint;
  responses(label: bigint): bigint;
}

/** Drops edges whose request their component cannot answer, until some component answers all of its own. */
export function fairLasso(graph: StateGraph, fairness: Fairness): Trace | undefined {
  let edges = Array.from({ length: graph.expanded }, (_, state) => {
    const [first, end] = graph.edges(state);
    return Array.from({ length: end - first }, (_, k) => first + k).filter((edge) =>
      fairness.allows(graph.label(edge)),
    );
  });
  for (;;) {
    const component = components(
      graph.size,
      (state) => edges[state]?.map((edge) => graph.target(edge)) ?? [],
    );
    const inner = edges.map((own, state) =>
      own.filter((edge) => component[graph.target(edge)] === component[state]),
    );
    const seen = new Map<number, { state: number; bits: bigint }>();
    for (const [state, own] of inner.entries()) {
      for (const edge of own) {
        const entry = seen.get(component[state]) ?? { state, bits: 0n };
        entry.bits |= graph.label(edge);
        seen.set(component[state], entry);
      }
    }
    if (seen.size === 0) return undefined;
    const unanswered = (bits: bigint): bigint => fairness.requests(bits) & ~fairness.responses(bits);
    const fair = [...seen.values()].find(({ bits }) => unanswered(bits) === 0n);
    if (fair) return lasso(graph, inner, fair.state, unanswered, fairness);
    edges = inner.map((own, state) => {
      const hopeless = unanswered(seen.get(component[state])?.bits ?? 0n);
      return own.filter((edge) => (fairness.requests(graph.label(edge)) & hopeless) === 0n);
    });
  }
}

/** Goes round from `entry` until every request made on the way has been answered. */
function lasso(
  graph: StateGraph,
  edges: readonly number[][],
  entry: number,
  unanswered: (bits: bigint) => bigint,
  { responses }: Fairness,
): Trace {
  const cycles = graph.pathTo(entry);
  const loopStart = cycles.length;
  let [at, bits] = [entry, 0n];
  do {
    const owed = unanswered(bits);
    const wanted = (edge: number): boolean =>
      owed === 0n ? graph.target(edge) === entry : (responses(graph.label(edge)) & owed) !== 0n;
    for (const edge of shortestWay(graph, edges, at, wanted)) {
      cycles.push(graph.choices(at, edge));
      bits |= graph.label(edge);
      at = graph.target(edge);
    }
  } while (at !== entry || unanswered(bits) !== 0n);
  return { cycles, loopStart };
}

function shortestWay(
  graph: StateGraph,
  edges: readonly number[][],
  start: number,
  wanted: (edge: number) => boolean,
): number[] {
  const arrivals = new Map<number, { from: number; edge: number } | undefined>([[start, undefined]]);
  for (const from of arrivals.keys()) {
    for (const edge of edges[from]) {
      if (wanted(edge)) {
        const way = [edge];
        for (let step = arrivals.get(from); step; step = arrivals.get(step.from)) way.push(step.edge);
        return way.reverse();
      }
      if (!arrivals.has(graph.target(edge))) arrivals.set(graph.target(edge), { from, edge });
    }
  }
  throw new Error('A component of the state graph is not connected.');
}

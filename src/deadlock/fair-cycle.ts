// Finds a run that ends in a fair loop, in the explored part of a state graph.
import type { Trace } from '../simulation/trace.ts';
import { fairKnots, type Reading, tour } from './fair-knots.ts';
import type { StateGraph } from './state-graph.ts';

export interface Fairness extends Pick<Reading<number>, 'requests' | 'responses'> {
  /** The edges that the loop may use. */
  allows(label: bigint): boolean;
}

export function fairLasso(graph: StateGraph, { allows, requests, responses }: Fairness): Trace | undefined {
  const reading: Reading<number> = {
    target: (edge) => graph.target(edge),
    label: (edge) => graph.label(edge),
    requests,
    responses,
  };
  const allowed = Array.from({ length: graph.size }, (_, state) => {
    const [first, end] = state < graph.expanded ? graph.edges(state) : [0, 0];
    return Array.from({ length: end - first }, (_, k) => first + k).filter((edge) =>
      allows(graph.label(edge)),
    );
  });
  const [knot] = fairKnots(allowed, reading);
  if (!knot) return undefined;
  let [at] = knot.keys();
  const cycles = graph.pathTo(at);
  const loopStart = cycles.length;
  for (const edge of tour(knot, at, reading)) {
    cycles.push(graph.choices(at, edge));
    at = graph.target(edge);
  }
  return { cycles, loopStart };
}

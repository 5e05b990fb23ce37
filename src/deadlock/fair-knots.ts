// Finds where a graph can be walked for ever with every request answered, and such a walk.
import { components } from '../netlist/components.ts';

/** How edges are read. Bit k of a label's requests must be answered by bit k of some label's responses. */
export interface Reading<Edge> {
  target(edge: Edge): number;
  label(edge: Edge): bigint;
  /** Both are also applied to the union of several labels. */
  requests(label: bigint): bigint;
  responses(label: bigint): bigint;
}

/** A strongly connected set of edges, by the state that each leaves, from the lowest state on. */
export type Knot<Edge> = Map<number, Edge[]>;

/** Drops the edges whose request their knot cannot answer, and yields each knot that answers all of its own. */
export function* fairKnots<Edge>(
  graph: readonly (readonly Edge[])[],
  reading: Reading<Edge>,
): Generator<Knot<Edge>, undefined> {
  const { label, requests } = reading;
  for (let knots = knotsIn(graph, reading); knots.length > 0; ) {
    const rest = graph.map((): Edge[] => []);
    for (const knot of knots) {
      let bits = 0n;
      for (const edges of knot.values()) for (const edge of edges) bits |= label(edge);
      const hopeless = unanswered(bits, reading);
      if (hopeless === 0n) yield knot;
      else
        for (const [state, edges] of knot)
          rest[state] = edges.filter((edge) => (requests(label(edge)) & hopeless) === 0n);
    }
    knots = knotsIn(rest, reading);
  }
}

/** Goes round a fair knot from `entry`, until every request made on the way has been answered. */
export function tour<Edge>(knot: Knot<Edge>, entry: number, reading: Reading<Edge>): Edge[] {
  const { target, label, responses } = reading;
  const loop: Edge[] = [];
  let [at, bits] = [entry, 0n];
  do {
    const owed = unanswered(bits, reading);
    const wanted = (edge: Edge): boolean =>
      owed === 0n ? target(edge) === entry : (responses(label(edge)) & owed) !== 0n;
    for (const edge of shortestWay(knot, at, wanted, reading)) {
      loop.push(edge);
      bits |= label(edge);
      at = target(edge);
    }
  } while (at !== entry || unanswered(bits, reading) !== 0n);
  return loop;
}

function unanswered<Edge>(bits: bigint, { requests, responses }: Reading<Edge>): bigint {
  return requests(bits) & ~responses(bits);
}

function knotsIn<Edge>(graph: readonly (readonly Edge[])[], { target }: Reading<Edge>): Knot<Edge>[] {
  const component = components(graph.length, (state) => graph[state].map(target));
  const knots = new Map<number, Knot<Edge>>();
  for (const [state, edges] of graph.entries()) {
    const own = component[state];
    const inside = edges.filter((edge) => component[target(edge)] === own);
    if (inside.length > 0) knots.set(own, (knots.get(own) ?? new Map()).set(state, inside));
  }
  return [...knots.values()];
}

function shortestWay<Edge>(
  knot: Knot<Edge>,
  start: number,
  wanted: (edge: Edge) => boolean,
  { target }: Reading<Edge>,
): Edge[] {
  const arrivals = new Map<number, { from: number; edge: Edge } | undefined>([[start, undefined]]);
  for (const from of arrivals.keys()) {
    for (const edge of knot.get(from) ?? []) {
      if (wanted(edge)) {
        const way = [edge];
        for (let step = arrivals.get(from); step; step = arrivals.get(step.from)) way.push(step.edge);
        return way.reverse();
      }
      if (!arrivals.has(target(edge))) arrivals.set(target(edge), { from, edge });
    }
  }
  throw new Error('A knot is not strongly connected.');
}

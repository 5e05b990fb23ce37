// Finds positions for the states of a state diagram that have none.
import { append } from '../language/multimap.ts';
import { boundsOf, type Point, roundUp, snap } from './geometry.ts';
import { spread } from './pen.ts';

interface Edge {
  readonly from: number;
  readonly to: number;
  /** Each takes a line of the label. */
  readonly transitions: readonly unknown[];
}

const MOST_ON_A_RING = 10;
const LINES_A_STATE = 2;
const ROW = 110;

/** `room` is the width of a state and of a transition's label together. */
export function placeStates(
  states: readonly Partial<Point>[],
  edges: readonly Edge[],
  room: number,
): Point[] {
  const gap = roundUp(Math.max(140, room + 50), 20);
  const given = states.map(({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y }));
  if (given.some(Boolean)) {
    const { x, y, width } = boundsOf(given.flatMap((point) => point ?? []));
    let added = 0;
    return given.map((point) => point ?? { x: x + width + gap, y: y + ROW * added++ });
  }
  const successors = new Map<number, number[]>();
  for (const { from, to } of edges) append(successors, from, to);
  if (states.length > MOST_ON_A_RING) return inLayers(states.length, successors, gap);
  const lines = edges.reduce(
    (sum, { from, to, transitions }) => sum + (from === to ? 0 : transitions.length),
    0,
  );
  // Labels lie inside the ring, so its area grows with them.
  const widening = Math.max(1, Math.sqrt(lines / (LINES_A_STATE * states.length)));
  return onRing(states.length, successors, gap * widening);
}

/** Clockwise from the left, depth first, so that a cycle of states runs round the ring. */
function onRing(count: number, successors: ReadonlyMap<number, number[]>, gap: number): Point[] {
  const order = new Map<number, number>();
  const visit = (state: number): void => {
    if (order.has(state)) return;
    order.set(state, order.size);
    for (const next of successors.get(state) ?? []) visit(next);
  };
  for (let state = 0; state < count; state++) visit(state);
  const stretch = count < 2 ? 0 : 1 / (2 * Math.sin(Math.PI / count));
  return Array.from({ length: count }, (_, state) => {
    const angle = Math.PI * (1 + (2 * (order.get(state) ?? 0)) / count);
    return {
      x: snap(Math.cos(angle) * stretch * gap * 1.2),
      y: snap(Math.sin(angle) * stretch * Math.max(150, gap / 2)),
    };
  });
}

/** In columns, by the number of steps from the initial state. */
function inLayers(count: number, successors: ReadonlyMap<number, number[]>, gap: number): Point[] {
  const depths = new Map([[0, 0]]);
  for (const [state, depth] of depths) {
    for (const next of successors.get(state) ?? []) if (!depths.has(next)) depths.set(next, depth + 1);
  }
  for (let state = 0; state < count; state++) if (!depths.has(state)) depths.set(state, 0);
  const layers = new Map<number, number[]>();
  for (const [state, depth] of depths) append(layers, depth, state);
  const centres: Point[] = [];
  for (const [depth, layer] of layers) {
    for (const [row, y] of spread(layer.length, ROW).entries())
      centres[layer[row]] = { x: depth * gap, y: snap(y) };
  }
  return centres;
}

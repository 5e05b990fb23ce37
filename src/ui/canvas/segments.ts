// Adjusts a wire's route by hand.
import { simplify } from '../../drawing/corners.ts';
import { distance, GRID, type Point } from '../../drawing/geometry.ts';

/** The corners of a route once a segment is dragged sideways to pass through `to`. A port keeps a short lead. */
export function withSegmentAt(points: readonly Point[], segment: number, to: Point): [number, number][] {
  const [a, b] = [points[segment], points[segment + 1]];
  const lead = Math.min(2 * GRID, Math.floor(distance(a, b) / 3 / GRID) * GRID || distance(a, b) / 3);
  const towards = (from: Point, goal: Point): Point => ({
    x: from.x + Math.sign(goal.x - from.x) * lead,
    y: from.y + Math.sign(goal.y - from.y) * lead,
  });
  const start = segment === 0 ? towards(a, b) : a;
  const end = segment === points.length - 2 ? towards(b, a) : b;
  const slid = [start, end].map(({ x, y }) => (a.y === b.y ? { x, y: to.y } : { x: to.x, y }));
  const route = [...points.slice(0, segment + 1), start, ...slid, end, ...points.slice(segment + 1)];
  return simplify(route)
    .slice(1, -1)
    .map(({ x, y }) => [x, y]);
}

// Makes an orthogonal route from a list of corners, whether a search found them or a user placed them.
import { type Anchor, GRID, isLevel, OUTWARD, type Point, stepOut } from './geometry.ts';

/** The first and last corners slide along their tracks, so that the route follows a part that has moved. */
export function routeThrough(from: Anchor, corners: readonly Point[], to: Anchor): Point[] {
  const slid = [...corners];
  const last = slid.length - 1;
  if (last >= 1) {
    slid[0] = slide(corners[0], corners[1], from);
    slid[last] = slide(corners[last], corners[last - 1], to);
  }
  const points: Point[] = [{ x: from.x, y: from.y }];
  let level = isLevel(from.side);
  for (const [index, target] of [...slid, { x: to.x, y: to.y }].entries()) {
    const here = points[points.length - 1];
    const levelFirst: boolean = index === slid.length ? !isLevel(to.side) : level;
    points.push(levelFirst ? { x: target.x, y: here.y } : { x: here.x, y: target.y }, target);
    level = here.y === target.y || (here.x !== target.x && !levelFirst);
  }
  // Mending one end of a very short route can undo the other, but not if each try reaches further.
  let route = simplify(points);
  for (const reach of [GRID, 2 * GRID, 3 * GRID]) {
    route = leaving(to, leaving(from, route, reach).reverse(), reach).reverse();
  }
  return route;
}

/** The route, with a hook at its start if it does not leave the port straight ahead. */
function leaving(port: Anchor, route: Point[], reach: number): Point[] {
  const [start, next, ...rest] = route;
  if (isAhead(next, port)) return route;
  const out = stepOut(port, reach);
  const [along, across] = isLevel(port.side) ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const track = next[across] === port[across] ? port[across] + 2 * reach : next[across];
  const turn = { ...out, [across]: track };
  return simplify([start, out, turn, { ...turn, [along]: next[along] }, next, ...rest]);
}

function slide(corner: Point, neighbour: Point, port: Anchor): Point {
  if (isLevel(port.side)) return corner.x === neighbour.x ? { x: corner.x, y: port.y } : corner;
  return corner.y === neighbour.y ? { x: port.x, y: corner.y } : corner;
}

function isAhead(point: Point, port: Anchor): boolean {
  const { x, y } = OUTWARD[port.side];
  return (point.x - port.x) * x + (point.y - port.y) * y > 0;
}

/** Drops every point that is not a corner or an end. */
export function simplify(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    while (kept.length >= 2 && inLine(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    const previous = kept[kept.length - 1];
    if (previous?.x !== point.x || previous.y !== point.y) kept.push(point);
  }
  return kept.length === 1 ? [kept[0], kept[0]] : kept;
}

function inLine(a: Point, b: Point, c: Point): boolean {
  return (a.x === b.x && b.x === c.x) || (a.y === b.y && b.y === c.y);
}

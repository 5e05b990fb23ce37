// Routes one wire: the plainest shape that is clear, or else a search around what is in the way.
import { routeThrough, simplify } from './corners.ts';
import { type Anchor, distance, GRID, isLevel, type Point, sideTowards, stepOut } from './geometry.ts';
import { type Effort, searchMaze } from './maze.ts';
import { COSTS, cellOf, REACH, Terrain } from './terrain.ts';

const MOST_TRACKS = 12;
const DETOURS = [2, 3, 4, 5, 6, 8, 10, 13];
const EFFORT_FOR_A_WIRE = 30_000;

interface Way {
  readonly points: readonly Point[];
  /** Its length and bends, and with them what it pays for passing other things. */
  readonly plain: number;
  readonly cost: number;
}

/** From one port to the other. Without a terrain, as for a wire that is being drawn, nothing is in the way. */
export function routeBetween(
  from: Anchor,
  to: Anchor,
  terrain = new Terrain(),
  effort: Effort = { left: 0 },
): Point[] {
  if (distance(from, to) > REACH) return routeThrough(from, [], to);
  const [start, end] = [from, to].map((port) => ({ ...cellOf(port), side: port.side }));
  const way = bestShape(terrain, start, end);
  let points = way?.points;
  // A detour is seldom cheaper than a crossing, so only a real obstacle is worth a search.
  if (!way || tollOf(terrain, way.points, 1, COSTS.label) > 0) {
    const allowed = Math.min(effort.left, EFFORT_FOR_A_WIRE);
    const share = { left: allowed };
    points = searchMaze(terrain, start, end, way?.cost ?? Infinity, share) ?? points;
    effort.left -= allowed - share.left;
  }
  const corners = simplify(points ?? []).slice(1, -1);
  return routeThrough(
    from,
    corners.length === 0 ? jog(from, to) : corners.map(({ x, y }) => ({ x: x * GRID, y: y * GRID })),
    to,
  );
}

/** Ports that are off the grid may be nearly in line. */
function jog(from: Anchor, to: Anchor): Point[] {
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  return [from, to].map((port) => (isLevel(from.side) ? { x, y: port.y } : { x: port.x, y }));
}

function bestShape(terrain: Terrain, from: Anchor, to: Anchor): Way | undefined {
  const fewestBends = isLevel(from.side) === isLevel(to.side) ? 2 : 1;
  const ideal = distance(from, to) - 1 + fewestBends * COSTS.bend;
  const ways: Omit<Way, 'cost'>[] = [];
  for (const shape of shapes(from, to)) {
    const points = simplify(shape);
    if (!leaves(from, points[1]) || !leaves(to, points[points.length - 2])) continue;
    const length = points.reduce((sum, point, k) => sum + distance(point, points[k - 1] ?? point), 0);
    const plain = length - 1 + (points.length - 2) * COSTS.bend;
    if (plain <= ideal && tollOf(terrain, points, 1) === 0) return { points, plain, cost: plain };
    ways.push({ points, plain });
  }
  let best: Way | undefined;
  for (const { points, plain } of ways.sort((a, b) => a.plain - b.plain)) {
    const ceiling = best?.cost ?? Infinity;
    if (plain >= ceiling) break;
    const cost = plain + tollOf(terrain, points, ceiling - plain);
    if (cost < ceiling) best = { points, plain, cost };
  }
  return best;
}

function leaves(port: Anchor, next: Point): boolean {
  const away = { x: next.x - port.x, y: next.y - port.y };
  return distance(port, next) > 0 && sideTowards(away) === port.side;
}

/** Every route that runs out of both ports and joins them along one upright or level track. */
function* shapes(from: Anchor, to: Anchor): Generator<Point[]> {
  for (const lead of [2, 1]) {
    const [a, b] = [stepOut(from, lead), stepOut(to, lead)];
    for (const x of tracks(a.x, b.x)) yield [from, a, { x, y: a.y }, { x, y: b.y }, b, to];
    for (const y of tracks(a.y, b.y)) yield [from, a, { x: a.x, y }, { x: b.x, y }, b, to];
  }
}

/** From the middle outwards, so that a tie goes to the symmetric route. */
function tracks(a: number, b: number): number[] {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  const middle = Math.round((a + b) / 2);
  const between = [middle];
  for (let step = 1; step <= Math.min((high - low) / 2, MOST_TRACKS); step++) {
    between.push(middle - step, middle + step);
  }
  return [...between, low, high, ...DETOURS.flatMap((detour) => [high + detour, low - detour])];
}

/** The grid points at the ports and next to them are the wire's own. Counts tolls from `least`, up to `ceiling`. */
function tollOf(terrain: Terrain, points: readonly Point[], ceiling: number, least = 0): number {
  const [first, last] = [points[0], points[points.length - 1]];
  let toll = 0;
  let { x, y } = first;
  for (const corner of points) {
    const [dx, dy] = [Math.sign(corner.x - x), Math.sign(corner.y - y)];
    while ((x !== corner.x || y !== corner.y) && toll < ceiling) {
      x += dx;
      y += dy;
      const own =
        Math.abs(x - first.x) + Math.abs(y - first.y) <= 1 ||
        Math.abs(x - last.x) + Math.abs(y - last.y) <= 1;
      const here = own ? 0 : terrain.toll(x, y, dy === 0);
      if (here >= least) toll += here;
    }
  }
  return toll;
}

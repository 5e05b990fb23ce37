// Finds the cheapest way between two ports by A* over grid points and headings. All in steps of the grid.
import { type Anchor, OUTWARD, type Point, stepOut } from './geometry.ts';
import { COSTS, type Terrain } from './terrain.ts';

/** Clockwise, so that a turn adds 1 or 3. */
const HEADINGS = [OUTWARD.right, OUTWARD.bottom, OUTWARD.left, OUTWARD.top];
const TURNS = [0, 1, 3];

/** Overestimating a little makes the search several times quicker, for routes that look the same. */
const HASTE = 1.5;

interface Step extends Point {
  readonly heading: number;
  readonly cost: number;
  readonly previous?: Step;
}

/** How many more grid points may be visited. */
export interface Effort {
  left: number;
}

/** A way that costs less than `ceiling`, if one is found before the effort is spent. */
export function searchMaze(
  terrain: Terrain,
  from: Anchor,
  to: Anchor,
  ceiling: number,
  effort: Effort,
): Point[] | undefined {
  const goal = stepOut(to, 1);
  const arrival = (HEADINGS.indexOf(OUTWARD[to.side]) + 2) % 4;
  const cheapest = new Map<number, number>();
  const keyOf = (x: number, y: number, heading: number): number =>
    ((x - from.x) * 0x4000 + (y - from.y)) * 4 + heading;
  // Costs are small integers, so a list for each estimate serves as the priority queue.
  const open: Step[][] = [[{ ...stepOut(from, 1), heading: HEADINGS.indexOf(OUTWARD[from.side]), cost: 0 }]];

  for (let estimate = 0; estimate < open.length; estimate++) {
    for (let step = open[estimate]?.pop(); step; step = open[estimate].pop()) {
      if (step.x === to.x && step.y === to.y) return [from, ...trail(step)];
      if (step.cost > (cheapest.get(keyOf(step.x, step.y, step.heading)) ?? step.cost)) continue;
      if (effort.left-- <= 0) return undefined;
      for (const turn of TURNS) {
        const heading = (step.heading + turn) % 4;
        const [x, y] = [step.x + HEADINGS[heading].x, step.y + HEADINGS[heading].y];
        const arrived = x === to.x && y === to.y;
        if (arrived && heading !== arrival) continue;
        const free = arrived || (x === goal.x && y === goal.y);
        const cost =
          step.cost + 1 + (turn ? COSTS.bend : 0) + (free ? 0 : terrain.toll(x, y, heading % 2 === 0));
        const rest = Math.abs(x - to.x) + Math.abs(y - to.y) + (x !== to.x && y !== to.y ? COSTS.bend : 0);
        const key = keyOf(x, y, heading);
        if (cost + rest >= ceiling || cost >= (cheapest.get(key) ?? ceiling)) continue;
        cheapest.set(key, cost);
        const rank = Math.max(estimate, Math.floor(cost + rest * HASTE));
        open[rank] ??= [];
        open[rank].push({ x, y, heading, cost, previous: step });
      }
    }
  }
  return undefined;
}

function trail(last: Step): Point[] {
  const points: Point[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) points.push({ x: step.x, y: step.y });
  return points.reverse();
}

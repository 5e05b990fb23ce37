// The curves that a transition might take in a state diagram, best first.
import { type Box, centreOf, type Point, rounded } from './geometry.ts';
import { arrowHead } from './wires.ts';

export interface Arc {
  readonly d: string;
  readonly arrow: string;
  /** Points along it, to tell what it runs into. */
  readonly samples: readonly Point[];
  /** Where its label touches it, and the unit vector from there to the label. */
  readonly spot: Point;
  readonly outward: Point;
  /** How much worse than the first choice it looks. */
  readonly penalty: number;
}

type Cubic = readonly [Point, Point, Point, Point];

const LOOP_REACH = 52;
const LOOP_SPREAD = 0.45;

/** With a transition back, both bow to their own left. */
export function* arcBetween(from: Box, to: Box, twoWay: boolean): Generator<Arc> {
  const [a, b] = [centreOf(from), centreOf(to)];
  const heading = Math.atan2(b.y - a.y, b.x - a.x);
  const reach = Math.hypot(b.x - a.x, b.y - a.y) / 4;
  const bows = twoWay ? [0.3, 0.55, 0.85] : [0, 0.35, -0.35, 0.7, -0.7];
  for (const [rank, bow] of bows.entries()) {
    const [leaving, arriving] = [heading - bow, heading + Math.PI + bow];
    const [start, end] = [rim(from, leaving), rim(to, arriving)];
    const curve: Cubic = [start, ray(start, leaving, reach), ray(end, arriving, reach), end];
    const sides = bow === 0 ? [1, -1] : [Math.sign(bow)];
    for (const [slide, along] of [0.5, 0.35, 0.65, 0.22, 0.78].entries()) {
      for (const side of sides) yield arcOf(curve, along, side, 4 * rank + slide);
    }
  }
}

/** A loop prefers to point up or down, and away from the middle of the diagram. */
export function loopOn(state: Box, middle: Point): Arc[] {
  const centre = centreOf(state);
  const [vertical, level] = [centre.y > middle.y ? 2 : -2, centre.x < middle.x ? 4 : 0];
  const eighths = [vertical, level, -vertical, 4 - level, -1, 1, -3, 3];
  return eighths.map((eighth, rank) => {
    const heading = (eighth * Math.PI) / 4;
    const [start, end] = [rim(state, heading - LOOP_SPREAD), rim(state, heading + LOOP_SPREAD)];
    const handles = [
      ray(start, heading - LOOP_SPREAD, LOOP_REACH),
      ray(end, heading + LOOP_SPREAD, LOOP_REACH),
    ];
    return arcOf([start, handles[0], handles[1], end], 0.5, 1, rank);
  });
}

/** The label is on the curve's left if `side` is 1, and on its right if it is -1. */
function arcOf(curve: Cubic, along: number, side: number, penalty: number): Arc {
  const [behind, ahead] = [pointOn(curve, along - 0.01), pointOn(curve, along + 0.01)];
  const labelHeading = Math.atan2(ahead.y - behind.y, ahead.x - behind.x) - (side * Math.PI) / 2;
  const [start, first, second, end] = curve.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`);
  const steps = Math.min(
    60,
    10 + Math.round(Math.hypot(curve[3].x - curve[0].x, curve[3].y - curve[0].y) / 14),
  );
  return {
    d: `M${start}C${first} ${second} ${end}`,
    arrow: arrowHead(pointOn(curve, 0.96), curve[3]),
    samples: Array.from({ length: steps + 1 }, (_, step) => pointOn(curve, step / steps)),
    spot: pointOn(curve, along),
    outward: ray({ x: 0, y: 0 }, labelHeading, 1),
    penalty,
  };
}

function ray({ x, y }: Point, heading: number, length: number): Point {
  return { x: x + Math.cos(heading) * length, y: y + Math.sin(heading) * length };
}

/** Where a ray from the centre leaves a box whose ends are half circles. */
function rim(box: Box, heading: number): Point {
  const radius = box.height / 2;
  const flat = box.width / 2 - radius;
  const [cos, sin] = [Math.abs(Math.cos(heading)), Math.abs(Math.sin(heading))];
  const length =
    radius * cos < flat * sin ? radius / sin : flat * cos + Math.sqrt(radius ** 2 - (flat * sin) ** 2);
  return ray(centreOf(box), heading, length);
}

function pointOn(curve: Cubic, t: number): Point {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  const blend = (axis: 'x' | 'y'): number =>
    curve.reduce((sum, point, k) => sum + point[axis] * weights[k], 0);
  return { x: blend('x'), y: blend('y') };
}

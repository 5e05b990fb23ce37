// The geometry of a network's picture: a disc for each node, and a curved track for each channel.
import { positionOf } from '../../routing/floorplan.ts';
import { isGrid } from '../../routing/network.ts';
import type { Channel, Topology } from '../../routing/topology.ts';
import { type Box, boundsOf, inflate, type Point, rounded } from '../geometry.ts';

const LANE = 8;
const STUB = 34;

/** A quadratic curve. */
export interface Curve {
  readonly from: Point;
  readonly via: Point;
  readonly to: Point;
}

export interface Plan {
  readonly radius: number;
  readonly centres: readonly Point[];
  /** One curve for each channel, or two if it leaves the torus on one side and comes back on the other. */
  readonly tracks: readonly (readonly Curve[])[];
  readonly box: Box;
}

export function planOf(topology: Topology): Plan {
  const lanes = 1 + topology.channels.reduce((most, { vc }) => Math.max(most, vc), 0);
  const radius = Math.max(17, LANE * lanes + 4);
  const pitch = 2 * radius + (isGrid(topology.kind) ? 66 : 90);
  const centres = topology.nodes.map((node) => scale(positionOf(topology, node), pitch));
  const tracks = topology.channels.map((channel) => trackOf(topology, channel, centres, radius));
  const margin = radius + (topology.kind === 'torus' ? STUB : 0) + 24;
  const bulges = tracks.flat().map((curve) => along([curve], 0.5));
  return { radius, centres, tracks, box: inflate(boundsOf([...centres, ...bulges]), margin) };
}

const HEADINGS: Readonly<Record<string, Point>> = {
  east: { x: 1, y: 0 },
  west: { x: -1, y: 0 },
  south: { x: 0, y: 1 },
  north: { x: 0, y: -1 },
};

function trackOf(
  { kind }: Topology,
  { from, to, vc, direction }: Channel,
  centres: readonly Point[],
  radius: number,
): Curve[] {
  const [a, b] = [centres[from], centres[to]];
  const straight = unit(a, b);
  const compass = isGrid(kind) && Object.hasOwn(HEADINGS, direction) ? HEADINGS[direction] : undefined;
  const wraps = kind === 'torus' && compass && compass.x * straight.x + compass.y * straight.y < 0;
  const heading = wraps ? compass : straight;
  // Traffic keeps to the right.
  const side = (vc + 0.6) * LANE;
  const beside = (centre: Point, ahead: number, aside = side): Point => ({
    x: centre.x + heading.x * ahead - heading.y * aside,
    y: centre.y + heading.y * ahead + heading.x * aside,
  });
  const rim = Math.sqrt(radius ** 2 - side ** 2) + 2;
  const [start, end] = [beside(a, rim), beside(b, -rim)];
  if (wraps) return [line(start, beside(a, radius + STUB)), line(beside(b, -radius - STUB), end)];
  const bend = isGrid(kind) && !compass ? 60 : 0;
  return [{ from: start, via: beside(between(start, end, 0.5), 0, bend), to: end }];
}

function line(from: Point, to: Point): Curve {
  return { from, via: between(from, to, 0.5), to };
}

/** The point at a fraction of a track. */
export function along(track: readonly Curve[], fraction: number): Point {
  const piece = Math.min(track.length - 1, Math.floor(fraction * track.length));
  const { from, via, to } = track[piece];
  const t = fraction * track.length - piece;
  return between(between(from, via, t), between(via, to, t), t);
}

/** With `joined`, each track is drawn on from the one before it. */
export function pathOf(tracks: readonly (readonly Curve[])[], joined = false): string {
  const step = ({ from, via, to }: Curve, continues: boolean): string =>
    `${continues ? 'L' : 'M'}${pair(from)}Q${pair(via)} ${pair(to)}`;
  return tracks
    .flatMap((track, k) => track.map((curve, piece) => step(curve, joined && k > 0 && piece === 0)))
    .join('');
}

/** A triangle at the end of a track. */
export function arrowOf(track: readonly Curve[], size: number): string {
  const { via, to } = track[track.length - 1];
  const { x, y } = scale(unit(via, to), size);
  const corner = (side: number): Point => ({ x: to.x - x - y * side, y: to.y - y + x * side });
  return `M${pair(to)}L${pair(corner(0.45))}L${pair(corner(-0.45))}Z`;
}

/** The track, stopping short so that a thick stroke does not blunt its arrow. */
export function shortened(track: readonly Curve[], by: number): Curve[] {
  const last = track[track.length - 1];
  const { x, y } = scale(unit(last.via, last.to), by);
  return [...track.slice(0, -1), { ...last, to: { x: last.to.x - x, y: last.to.y - y } }];
}

export function between(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

function unit(a: Point, b: Point): Point {
  return scale({ x: b.x - a.x, y: b.y - a.y }, 1 / (Math.hypot(b.x - a.x, b.y - a.y) || 1));
}

function scale({ x, y }: Point, factor: number): Point {
  return { x: x * factor, y: y * factor };
}

function pair({ x, y }: Point): string {
  return `${rounded(x)} ${rounded(y)}`;
}

export function discOf({ x, y }: Point, radius: number): string {
  const half = (way: number): string => `a${radius} ${radius} 0 0 0 ${2 * way * radius} 0`;
  return `M${pair({ x: x - radius, y })}${half(1)}${half(-1)}`;
}

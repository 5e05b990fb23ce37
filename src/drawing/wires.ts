// What a routed wire looks like: its line, its arrow and its label.
import type { Wire } from '../document/diagram.ts';
import { type Box, boundsOf, distance, type Point, pathThrough, segmentsOf } from './geometry.ts';
import { abridge, type Label, labelBox } from './labels.ts';

export interface DrawnWire {
  readonly wire: Wire;
  /** From the writer's port to the reader's, with every corner between. */
  readonly points: readonly Point[];
  /** SVG path data for the line, which stops inside the arrow, and for the arrow, which is filled. */
  readonly d: string;
  readonly arrow: string;
  readonly labels: readonly Label[];
  readonly bounds: Box;
}

const ARROW_LENGTH = 8;
const ARROW_HALF_WIDTH = 3.5;

export function drawWire(wire: Wire, points: readonly Point[]): DrawnWire {
  const [before, tip] = points.slice(-2);
  const labels = labelsOf(wire, points);
  return {
    wire,
    points,
    d: pathThrough([...points.slice(0, -1), towards(tip, before, ARROW_LENGTH / 2)]),
    arrow: arrowHead(before, tip),
    labels,
    bounds: boundsOf([...points, ...labels.map(labelBox)]),
  };
}

export function arrowHead(before: Point, tip: Point): string {
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  const barb = (across: number): Point => ({
    x: tip.x - dx * ARROW_LENGTH - dy * across,
    y: tip.y - dy * ARROW_LENGTH + dx * across,
  });
  return pathThrough([tip, barb(ARROW_HALF_WIDTH), barb(-ARROW_HALF_WIDTH)], true);
}

function towards(from: Point, to: Point, length: number): Point {
  const share = Math.min(1, length / (distance(from, to) || 1));
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The middle of the segment with most room, for a label or a packet. Text fits better along a level one. */
export function middleOf(points: readonly Point[]): Point & { readonly level: boolean } {
  const room = ([a, b]: [Point, Point]): number => distance(a, b) * (a.y === b.y ? 2 : 1);
  const [a, b] = segmentsOf(points).reduce((best, next) => (room(next) > room(best) ? next : best));
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, level: a.y === b.y };
}

function labelsOf({ name, neverBlocks, always }: Wire, points: readonly Point[]): Label[] {
  const claims = [neverBlocks && 'never blocks', always && `always ${always}`].filter(Boolean).join(', ');
  if (!name && !claims) return [];
  const { x, y, level } = middleOf(points);
  const place = (text: string, role: Label['role'], side: number): Label =>
    level
      ? { text: abridge(text, 28), role, x, y: y + side * 10, anchor: 'middle' }
      : { text: abridge(text, 28), role, x: x + 7, y: name && claims ? y + side * 7 : y, anchor: 'start' };
  return [...(name ? [place(name, 'wire', -1)] : []), ...(claims ? [place(claims, 'detail', 1)] : [])];
}

// What a routed wire looks like: its line, its arrow and its label.
import type { Wire } from '../document/diagram.ts';
import { type Box, boundsOf, distance, type Point, pathThrough, segmentsOf } from './geometry.ts';
import { abridge, type Label, labelBox } from './labels.ts';
import type { Terrain } from './terrain.ts';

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

interface Spot extends Point {
  readonly level: boolean;
  readonly length: number;
}

const LONGEST = 28;
const ALWAYS_SHOWN = 5;
const ARROW_LENGTH = 8;
const ARROW_HALF_WIDTH = 3.5;

export function drawWire(wire: Wire, points: readonly Point[], labels: readonly Label[] = []): DrawnWire {
  const [before, tip] = points.slice(-2);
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

/** The middle of the segment with most room, for a packet. */
export function middleOf(points: readonly Point[]): Spot {
  return spotsOn(points)[0];
}

/** The middles of the segments, roomiest first. Text fits better along a level one. */
function spotsOn(points: readonly Point[]): Spot[] {
  const room = ({ length, level }: Spot): number => length * (level ? 2 : 1);
  return segmentsOf(points)
    .map(([a, b]) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, level: a.y === b.y, length: distance(a, b) }))
    .sort((a, b) => room(b) - room(a));
}

/** Its name and its assertions, where there is room. A long name with no room is left to the inspector. */
export function wireLabels(wire: Wire, points: readonly Point[], terrain: Terrain): Label[] {
  const claims = [wire.neverBlocks && 'never blocks', wire.always && `always ${wire.always}`].filter(Boolean);
  const [name, detail] = [wire.name ?? '', claims.join(', ')].map((text) => abridge(text, LONGEST));
  if (!name && !detail) return [];
  const labelsAt = ({ x, y, level }: Spot, side: number): Label[] => {
    const place = (text: string, role: Label['role'], line: number): Label =>
      level
        ? { text, role, x, y: y + line * side * 12, anchor: 'middle' }
        : {
            text,
            role,
            x: x + side * 7,
            y: y + (name && detail ? line * 7 : 0),
            anchor: side > 0 ? 'start' : 'end',
          };
    return [place(name, 'wire', -1), place(detail, 'detail', 1)].filter(({ text }) => text);
  };
  const choices = spotsOn(points).flatMap((spot) =>
    [1, -1].map((side) => ({ spot, labels: labelsAt(spot, side) })),
  );
  const fitting = choices.find(({ spot, labels }) =>
    labels
      .map(labelBox)
      .every((box) => (spot.level ? box.width : 2 * box.height) <= spot.length && terrain.isClear(box)),
  );
  return fitting?.labels ?? (detail || name.length <= ALWAYS_SHOWN ? choices[0].labels : []);
}

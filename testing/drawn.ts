// Finds, by brute force, what would make a drawing hard to read.
import {
  boundsOf,
  distance,
  OUTWARD,
  overlaps,
  type Point,
  segmentsOf,
  shift,
} from '../src/drawing/geometry.ts';
import { labelBox } from '../src/drawing/labels.ts';
import { anchorOf, type SheetDrawing } from '../src/drawing/sheet.ts';

type Segment = { readonly id: string; readonly ends: [Point, Point] };

function segmentsIn({ wires }: SheetDrawing): Segment[] {
  return [...wires].flatMap(([id, { points }]) => segmentsOf(points).map((ends) => ({ id, ends })));
}

function pairs<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((item, index) => items.slice(index + 1).map((other): [T, T] => [item, other]));
}

/** Wires that slant, miss their ports, or meet them from the wrong side. */
export function brokenWires({ parts, wires }: SheetDrawing): string[] {
  return [...wires].flatMap(([id, { wire, points }]) => {
    const meets = (end: typeof wire.from, [first, second]: readonly Point[]): boolean => {
      const port = anchorOf(parts, end);
      if (!port || distance(port, first) > 0) return false;
      const { x, y } = OUTWARD[port.side];
      return (second.x - first.x) * x + (second.y - first.y) * y > 0;
    };
    const square = segmentsOf(points).every(([a, b]) => a.x === b.x || a.y === b.y);
    return square && meets(wire.from, points) && meets(wire.to, [...points].reverse()) ? [] : id;
  });
}

/** Wires through parts or along each other, and parts on top of each other. */
export function collisions(drawing: SheetDrawing): string[] {
  const [segments, parts] = [segmentsIn(drawing), [...drawing.parts.values()]];
  const through = segments.flatMap(({ id, ends }) =>
    parts.filter(({ box }) => overlaps(box, boundsOf(ends))).map(({ part }) => `${id} through ${part.id}`),
  );
  const along = pairs(segments).filter(([a, b]) => a.id !== b.id && shareTrack(a, b));
  const stacked = pairs(parts).filter(([a, b]) => overlaps(a.box, b.box));
  return [
    ...through,
    ...along.map(([a, b]) => `${a.id} along ${b.id}`),
    ...stacked.map(([a, b]) => `${a.part.id} on ${b.part.id}`),
  ];
}

function shareTrack(a: Segment, b: Segment): boolean {
  const [p, q, both] = [a.ends, b.ends, [...a.ends, ...b.ends]].map((points) => boundsOf(points));
  if (both.height === 0) return both.width < p.width + q.width;
  return both.width === 0 && both.height < p.height + q.height;
}

export function crossings(drawing: SheetDrawing): number {
  return pairs(segmentsIn(drawing)).filter(([a, b]) => overlaps(boundsOf(a.ends), boundsOf(b.ends))).length;
}

/** Text that lies on other text or on a wire. */
export function obscuredLabels(drawing: SheetDrawing): string[] {
  const labels = [
    ...[...drawing.parts.values()].flatMap(({ part, symbol }) =>
      symbol.labels.map((label) => shift(label, part)),
    ),
    ...[...drawing.wires.values()].flatMap((wire) => wire.labels),
    ...drawing.notes.flatMap((note) => note.lines),
  ];
  const tracks = segmentsIn(drawing).map(({ ends }) => boundsOf(ends));
  return [
    ...pairs(labels).flatMap(([a, b]) =>
      overlaps(labelBox(a), labelBox(b)) ? `${a.text} on ${b.text}` : [],
    ),
    ...labels.flatMap((label) =>
      tracks.some((track) => overlaps(track, labelBox(label))) ? label.text : [],
    ),
  ];
}

// Recognises a mesh of routers by its wiring alone, and finds which side of a router each link belongs on.
import type { Diagram, Part, PartOf, Sheet } from '../../document/diagram.ts';
import { portsOf } from '../../document/ports.ts';
import { distance, type Point, type Side, sideTowards } from '../geometry.ts';

export interface Router {
  readonly part: PartOf<'subcircuit'>;
  /** Its column and row. */
  readonly cell: Point;
  /** By port: the side of each link, and of each port that would be a link were it not at the border. */
  readonly sides: ReadonlyMap<string, Side>;
}

type Neighbours = ReadonlyMap<string, ReadonlySet<string>>;

export function findMesh(sheet: Sheet, diagram: Diagram): Router[] | undefined {
  const hubs = sheet.parts.filter((part): part is PartOf<'subcircuit'> => isHub(part, diagram));
  const neighbours = new Map(hubs.map(({ id }) => [id, new Set<string>()]));
  const links = sheet.wires.filter(({ from, to }) => neighbours.has(from.part) && neighbours.has(to.part));
  for (const { from, to } of links) {
    neighbours.get(from.part)?.add(to.part);
    neighbours.get(to.part)?.add(from.part);
  }
  const cells = embed(neighbours);
  if (!cells) return undefined;

  const sheetOf = new Map(hubs.map(({ id, sheet: inner }) => [id, inner]));
  const sides = new Map(hubs.map((hub) => [hub.sheet, new Map<string, Side>()]));
  for (const [end, other] of links.flatMap(({ from, to }) => [
    [from, to],
    [to, from],
  ])) {
    const [a, b] = [cells.get(end.part), cells.get(other.part)] as Point[];
    const side = sideTowards({ x: b.x - a.x, y: b.y - a.y });
    const known = sides.get(sheetOf.get(end.part) as string) as Map<string, Side>;
    // In a small torus one port faces both ways, and no grid would keep its links short.
    if ((known.get(end.port) ?? side) !== side) return undefined;
    known.set(end.port, side);
  }
  // Routers may each have a sheet of their own, with the same ports.
  const usual = new Map([...sides.values()].flatMap((known) => [...known]));
  return hubs.map((part) => ({
    part,
    cell: cells.get(part.id) as Point,
    sides: new Map([...usual, ...(sides.get(part.sheet) ?? [])]),
  }));
}

function isHub(part: Part, diagram: Diagram): boolean {
  if (part.kind !== 'subcircuit') return false;
  const { inputs, outputs } = portsOf(part, diagram);
  return inputs.length >= 3 && outputs.length >= 3;
}

/** In a grid, the distances from two corners of one edge give every node its column and row. */
function embed(neighbours: Neighbours): Map<string, Point> | undefined {
  const [origin, ...corners] = [...neighbours].filter(([, others]) => others.size === 2).map(([id]) => id);
  if (corners.length !== 3) return undefined;
  const near = hops(neighbours, origin);
  for (const corner of corners) {
    const far = hops(neighbours, corner);
    const span = near.get(corner) ?? 0;
    const cells = new Map(
      [...near].map(([id, a]) => {
        const b = far.get(id) ?? 0;
        return [id, { x: (a - b + span) / 2, y: (a + b - span) / 2 }];
      }),
    );
    if (isGrid(neighbours, cells)) return cells;
  }
  return undefined;
}

function isGrid(neighbours: Neighbours, cells: ReadonlyMap<string, Point>): boolean {
  const whole = [...cells.values()].filter(({ x }) => Number.isInteger(x));
  if (new Set(whole.map(({ x, y }) => `${x},${y}`)).size !== neighbours.size) return false;
  return [...neighbours].every(([id, others]) =>
    [...others].every((other) => distance(cells.get(id) as Point, cells.get(other) as Point) === 1),
  );
}

function hops(neighbours: Neighbours, start: string): Map<string, number> {
  const reached = new Map([[start, 0]]);
  for (const [id, count] of reached) {
    for (const other of neighbours.get(id) ?? []) if (!reached.has(other)) reached.set(other, count + 1);
  }
  return reached;
}

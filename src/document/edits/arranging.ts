// Moves, turns and lines up the items of a sheet.
import type { Part, Sheet, Wire } from '../diagram.ts';
import type { Ids } from './items.ts';

export interface Position {
  readonly x: number;
  readonly y: number;
}

export type Axis = keyof Position;

const GRID = 10;
const NEXT_ROTATION = { 0: 90, 90: 180, 180: 270, 270: undefined } as const;

export function moved(sheet: Sheet, ids: Ids, by: Position): Sheet {
  const shift = ({ x, y }: Position): Position => ({ x: x + by.x, y: y + by.y });
  return {
    ...sheet,
    parts: sheet.parts.map((part) => (ids.has(part.id) ? { ...part, ...shift(part) } : part)),
    wires: sheet.wires.map((wire) => (wire.bends && endsAmong(wire, ids) === 2 ? bent(wire, shift) : wire)),
    notes: sheet.notes.map((note) => (ids.has(note.id) ? { ...note, ...shift(note) } : note)),
  };
}

/** A quarter turn clockwise, about the middle of the chosen parts. */
export function rotated(sheet: Sheet, ids: Ids): Sheet {
  const pivot = middleOf(sheet, ids);
  const turn = ({ x, y }: Position): Position => ({ x: pivot.x + pivot.y - y, y: pivot.y - pivot.x + x });
  return transformed(sheet, ids, turn, ({ rotation }) => ({ rotation: NEXT_ROTATION[rotation ?? 0] }));
}

/** Mirrors left and right for `x`, top and bottom for `y`. */
export function flipped(sheet: Sheet, ids: Ids, axis: Axis): Sheet {
  const pivot = middleOf(sheet, ids);
  const mirror = ({ x, y }: Position): Position =>
    axis === 'x' ? { x: 2 * pivot.x - x, y } : { x, y: 2 * pivot.y - y };
  return transformed(sheet, ids, mirror, (part) => {
    const rotation = ((axis === 'x' ? 540 : 360) - (part.rotation ?? 0)) % 360;
    return {
      rotation: (rotation || undefined) as Part['rotation'],
      flipped: part.flipped ? undefined : true,
    };
  });
}

/** Gives the chosen parts one coordinate: that of the part nearest to their middle. */
export function aligned(sheet: Sheet, ids: Ids, axis: Axis): Sheet {
  const parts = sortedAlong(sheet, ids, axis);
  return placed(sheet, parts, axis, () => parts[(parts.length - 1) >> 1][axis]);
}

/** Spaces the chosen parts evenly between the outer two. */
export function distributed(sheet: Sheet, ids: Ids, axis: Axis): Sheet {
  const parts = sortedAlong(sheet, ids, axis);
  if (parts.length < 3) return sheet;
  const [first, last] = [parts[0][axis], parts[parts.length - 1][axis]];
  return placed(sheet, parts, axis, (index) => first + onGrid((index * (last - first)) / (parts.length - 1)));
}

/** Drops the corners of the chosen wires, and of those at the chosen parts, so that they are routed anew. */
export function rerouted(sheet: Sheet, ids: Ids): Sheet {
  return {
    ...sheet,
    wires: sheet.wires.map((wire) => (ids.has(wire.id) || endsAmong(wire, ids) > 0 ? unbent(wire) : wire)),
  };
}

function transformed(
  sheet: Sheet,
  ids: Ids,
  map: (at: Position) => Position,
  orient: (part: Part) => Pick<Part, 'rotation' | 'flipped'>,
): Sheet {
  const follow = (wire: Wire): Wire => [wire, unbent(wire), bent(wire, map)][endsAmong(wire, ids)];
  return {
    ...sheet,
    parts: sheet.parts.map((part) => (ids.has(part.id) ? { ...part, ...map(part), ...orient(part) } : part)),
    wires: sheet.wires.map(follow),
  };
}

function placed(sheet: Sheet, chosen: readonly Part[], axis: Axis, at: (index: number) => number): Sheet {
  const wanted = new Map(chosen.map((part, index) => [part.id, at(index)]));
  const parts = sheet.parts.map((part) =>
    wanted.has(part.id) ? { ...part, [axis]: wanted.get(part.id) } : part,
  );
  return rerouted({ ...sheet, parts }, new Set(wanted.keys()));
}

function sortedAlong(sheet: Sheet, ids: Ids, axis: Axis): Part[] {
  return sheet.parts.filter(({ id }) => ids.has(id)).sort((a, b) => a[axis] - b[axis]);
}

/** A whole number of grid steps from the outermost parts, so that parts on the grid stay on it. */
export function middleOf(sheet: Sheet, ids: Ids): Position {
  const middle = (axis: Axis): number => {
    const along = sortedAlong(sheet, ids, axis).map((part) => part[axis]);
    return along.length > 0 ? along[0] + onGrid((along[along.length - 1] - along[0]) / 2) : 0;
  };
  return { x: middle('x'), y: middle('y') };
}

function onGrid(length: number): number {
  return Math.round(length / GRID) * GRID;
}

function endsAmong({ from, to }: Wire, ids: Ids): number {
  return Number(ids.has(from.part)) + Number(ids.has(to.part));
}

function bent(wire: Wire, map: (at: Position) => Position): Wire {
  const corners = wire.bends?.map(([x, y]) => map({ x, y }));
  return corners ? { ...wire, bends: corners.map(({ x, y }) => [x, y]) } : wire;
}

function unbent(wire: Wire): Wire {
  return wire.bends ? { ...wire, bends: undefined } : wire;
}

// A rough layout in linear time, for sheets too large for ELK: each part one column on from its first writer.
import type { Part } from '../../document/diagram.ts';
import { append } from '../../language/multimap.ts';
import { boundsOf, roundUp } from '../geometry.ts';
import { extentOf } from '../symbol.ts';
import type { Group, Plan, Symbols } from './plan.ts';

const GAP = { x: 80, y: 30 };
/** Further columns continue in a new band below. */
const COLUMNS_IN_A_BAND = 60;

export function inColumns(group: Group, symbolOf: Symbols): Plan {
  const parts: Part[] = [];
  let [left, top, bottom] = [0, 0, 0];
  for (const [index, column] of columnsOf(group).entries()) {
    if (index > 0 && index % COLUMNS_IN_A_BAND === 0) [left, top] = [0, bottom + 3 * GAP.y];
    const extents = column.map((part) => extentOf(symbolOf(part)));
    const all = boundsOf(extents);
    let y = top;
    for (const [row, part] of column.entries()) {
      parts.push({ ...part, x: left + roundUp(-all.x), y: y + roundUp(-all.y) });
      y += roundUp(extents[row].y + extents[row].height - all.y) + GAP.y;
    }
    left += roundUp(all.width) + GAP.x;
    bottom = Math.max(bottom, y);
  }
  return { parts, bends: new Map() };
}

/** Breadth first from the parts that nothing feeds, which keeps a part's readers next to each other. */
function columnsOf({ parts, wires }: Group): Part[][] {
  const unplaced = new Map(parts.map((part) => [part.id, part]));
  const readers = new Map<string, string[]>();
  for (const { from, to } of wires) append(readers, from.part, to.part);
  const fed = new Set(wires.map(({ to }) => to.part));
  const take = (id: string): Part[] => {
    const part = unplaced.get(id);
    unplaced.delete(id);
    return part ? [part] : [];
  };
  const columns: Part[][] = [];
  for (const seeds of [parts.filter(({ id }) => !fed.has(id)), ...parts.map((part) => [part])]) {
    let column = seeds.flatMap(({ id }) => take(id));
    while (column.length > 0) {
      columns.push(column);
      column = column.flatMap(({ id }) => readers.get(id) ?? []).flatMap(take);
    }
  }
  return columns;
}

// Rearranges a sheet so that it compresses well: a column for each field, and numbers relative to their neighbours.
import * as z from 'zod';
import type { Sheet } from '../../document/diagram.ts';

type Row = Record<string, unknown>;
type Point = readonly [x: number, y: number];

/** A whole number is a difference. Any other is given as it is, in brackets, so that nothing is rounded. */
const step = z.union([z.number(), z.tuple([z.number()])]);
type Step = z.output<typeof step>;

const table = z.record(z.string(), z.array(z.unknown()));

export const packedSheet = z.looseObject({
  parts: table,
  wires: table,
  /** All the x, then all the y, each from the part before. */
  at: z.array(step),
  /** For each wire, its writer's index from that of the wire before, and its reader's from its writer's. */
  ends: z.array(z.int()),
  /** For each wire that has a route, x and y of each corner, from its writer's centre on. */
  bends: z.array(z.array(step).nullable()),
});

type PackedSheet = z.output<typeof packedSheet>;

/** `lean` is the sheet without its defaults. */
export function packSheet(sheet: Sheet, lean: Row): PackedSheet {
  const { parts, wires } = sheet;
  const indices = new Map(parts.map(({ id }, index) => [id, index]));
  const [writers, readers] = (['from', 'to'] as const).map((end) =>
    wires.map((wire) => indices.get(wire[end].part) ?? -1),
  );
  const wireRows = wires.map(({ id, from, to, bends, ...rest }, k) => ({
    id: id === successor(wires[k - 1]?.id) ? undefined : id,
    from: from.port === 'out0' ? undefined : from.port,
    to: to.port === 'in0' ? undefined : to.port,
    ...rest,
  }));
  return {
    ...lean,
    parts: toColumns(((lean.parts ?? []) as Row[]).map(({ x, y, ...rest }) => rest)),
    wires: toColumns(wireRows),
    at: toSteps([...parts.map(({ x }) => x), ...parts.map(({ y }) => y)], [0]),
    ends: wires.flatMap((_, k) => [writers[k] - (writers[k - 1] ?? 0), readers[k] - writers[k]]),
    bends: trimmed(
      wires.map(({ bends }, k) => (bends ? toSteps(bends.flat(), centre(parts[writers[k]])) : null)),
    ),
  };
}

/** The result has yet to be validated as a sheet. */
export function unpackSheet({ at, ends, bends, ...sheet }: PackedSheet): Row {
  const coordinates = fromSteps(at, [0]);
  const count = at.length >> 1;
  const parts = fromColumns(sheet.parts, count).map(
    (part, k): Row => ({ ...part, x: coordinates[k], y: coordinates[count + k] }),
  );
  let writer = 0;
  let id: unknown;
  const wires = fromColumns(sheet.wires, ends.length >> 1).map((wire, k) => {
    writer += ends[2 * k];
    id = wire.id ?? successor(String(id ?? ''));
    const route = bends[k] && fromSteps(bends[k], centre(parts[writer]));
    return {
      ...wire,
      id,
      from: { part: parts[writer]?.id, port: wire.from ?? 'out0' },
      to: { part: parts[writer + ends[2 * k + 1]]?.id, port: wire.to ?? 'in0' },
      ...(route && { bends: pairs(route) }),
    };
  });
  return { ...sheet, parts, wires };
}

/** `w8` after `w7`. */
function successor(id = ''): string {
  return `w${Number(/^w(\d{1,9})$/.exec(id)?.[1] ?? 0) + 1}`;
}

function centre(part?: Row): Point {
  return [Number(part?.x), Number(part?.y)];
}

function pairs(numbers: readonly number[]): Point[] {
  return numbers.flatMap((x, k): Point[] => (k % 2 === 0 ? [[x, numbers[k + 1]]] : []));
}

/** Each number is taken from the one that is as many places back as `origin` is long. */
function toSteps(numbers: readonly number[], origin: readonly number[]): Step[] {
  const before = [...origin, ...numbers];
  return numbers.map((value, k) => (Number.isInteger(value) ? value - Math.round(before[k]) : [value]));
}

function fromSteps(steps: readonly Step[], origin: readonly number[]): number[] {
  const numbers = [...origin];
  for (const [k, one] of steps.entries())
    numbers.push(Array.isArray(one) ? one[0] : Math.round(numbers[k]) + one);
  return numbers.slice(origin.length);
}

function toColumns(rows: readonly Row[]): Record<string, unknown[]> {
  const keys = new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined)));
  return Object.fromEntries([...keys].map((key) => [key, trimmed(rows.map((row) => row[key] ?? null))]));
}

function fromColumns(columns: Record<string, unknown[]>, count: number): Row[] {
  const rows = Array.from({ length: count }, (): Row => ({}));
  for (const [key, column] of Object.entries(columns)) {
    for (const [k, value] of column.slice(0, count).entries()) if (value !== null) rows[k][key] = value;
  }
  return rows;
}

function trimmed<T>(column: readonly T[]): T[] {
  return column.slice(0, column.findLastIndex((value) => value !== null) + 1);
}

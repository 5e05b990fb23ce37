// Lists the values of a type, with its wide fields kept as spans.
import { LimitError } from './errors.ts';
import { sourceSpan, type Undecided } from './spans.ts';
import type { Type } from './types.ts';
import { record, type Value } from './values.ts';

/** A type with at most this many values is listed in full. */
const LISTED_IN_FULL = 1024;
const MAX_VALUES = 100_000;
const MAX_PIECES = 10_000;

/** Where wide fields have to be split, because some decision tells their values apart. */
export class Splits {
  private readonly cuts = new Map<string, Set<number>>();
  private readonly moduli = new Map<string, number>();

  learn({ field, split }: Undecided): void {
    if ('modulus' in split) {
      const known = this.moduli.get(field) ?? 1;
      let multiple = known;
      while (multiple % split.modulus !== 0) multiple += known;
      this.moduli.set(field, multiple);
      return;
    }
    const cuts = this.cuts.get(field) ?? new Set();
    for (const cut of split.cuts) cuts.add(cut);
    this.cuts.set(field, cuts);
  }

  pieces(field: string, min: number, max: number): Value[] {
    const step = this.moduli.get(field) ?? 1;
    const inside = [...(this.cuts.get(field) ?? [])].filter((cut) => cut > min && cut <= max);
    const starts = [min, ...inside.sort((a, b) => a - b)];
    if (Math.min(starts.length * step, max - min + 1) > MAX_PIECES) {
      throw new LimitError(
        `The fabric tells apart more than ${MAX_PIECES} ranges of p${field}. Narrow that field.`,
      );
    }
    return starts.flatMap((start, index) => {
      const end = (starts[index + 1] ?? max + 1) - 1;
      return Array.from({ length: Math.min(step, end - start + 1) }, (_, residue) => {
        const first = start + residue;
        return sourceSpan(field, first, end - ((end - first) % step), step);
      });
    });
  }
}

/** The widest ranges become spans until what is left is small enough to list. */
export function enumerate(type: Type, splits: Splits = new Splits()): Value[] {
  let widest = LISTED_IN_FULL;
  while (widest > 1 && count(type, widest) > LISTED_IN_FULL) widest /= 2;
  refuseTooMany(count(type, widest));

  const list = (part: Type, path: string): Value[] => {
    switch (part.kind) {
      case 'bool':
        return [false, true];
      case 'range': {
        const length = Math.max(0, part.max - part.min + 1);
        if (length > widest) return splits.pieces(path, part.min, part.max);
        return Array.from({ length }, (_, index) => part.min + index);
      }
      case 'tag':
        if (!part.payload) return [part.name];
        return list(part.payload, `${path}.${part.name}`).map((payload) => ({
          kind: 'tagged',
          tag: part.name,
          payload,
        }));
      case 'record': {
        let rows: [string, Value][][] = [[]];
        for (const [name, field] of part.fields) {
          const values = list(field, `${path}.${name}`);
          refuseTooMany(rows.length * values.length);
          rows = rows.flatMap((row) => values.map((value): [string, Value][] => [...row, [name, value]]));
        }
        return rows.map(record);
      }
      case 'union':
        return part.members.flatMap((member) => list(member, path));
    }
  };
  return list(type, '');
}

/** How many values `type` has when every range wider than `widest` counts as one. */
function count(type: Type, widest: number): number {
  switch (type.kind) {
    case 'bool':
      return 2;
    case 'range': {
      const length = Math.max(0, type.max - type.min + 1);
      return length > widest ? 1 : length;
    }
    case 'tag':
      return type.payload ? count(type.payload, widest) : 1;
    case 'record':
      return [...type.fields.values()].reduce((product, field) => product * count(field, widest), 1);
    case 'union':
      return type.members.reduce((sum, member) => sum + count(member, widest), 0);
  }
}

function refuseTooMany(values: number): void {
  if (values > MAX_VALUES) {
    throw new LimitError(
      `The fabric tells apart more than ${MAX_VALUES} values of one type. Narrow its fields.`,
    );
  }
}

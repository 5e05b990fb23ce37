// Adds, changes and removes the items of a sheet. Like every edit, these leave their arguments alone.
import { type Note, type Part, type PartInput, partSchema, type Sheet } from '../diagram.ts';
import { validate } from '../restore.ts';
import type { PartSketch } from '../sketch.ts';
import { namerOf } from './names.ts';

export type Ids = ReadonlySet<string>;

/** A part with its defaults and an id that is free on the sheet, such as `queue3`. */
export function newPart(sheet: Sheet, sketch: PartSketch, stem: string = sketch.kind): Part {
  return validate(partSchema, { ...sketch, id: namerOf(sheet).claim(`${stem.slice(0, 100)}1`) } as PartInput);
}

export function withPart(sheet: Sheet, part: Part): Sheet {
  return { ...sheet, parts: [...sheet.parts, part] };
}

export function withNote(sheet: Sheet, note: Omit<Note, 'id'>): Sheet {
  return { ...sheet, notes: [...sheet.notes, { id: namerOf(sheet).claim('note1'), ...note }] };
}

export function patched<Item extends { id: string }>(
  items: readonly Item[],
  id: string,
  patch: Partial<Item>,
): Item[] {
  return items.map((item) => (item.id === id ? { ...item, ...patch } : item));
}

/** A part takes its wires with it. */
export function without(sheet: Sheet, ids: Ids): Sheet {
  return {
    ...sheet,
    parts: sheet.parts.filter(({ id }) => !ids.has(id)),
    wires: sheet.wires.filter(({ id, from, to }) => ![id, from.part, to.part].some((item) => ids.has(item))),
    notes: sheet.notes.filter(({ id }) => !ids.has(id)),
  };
}

/** The chosen parts and notes, with every wire between those parts. */
export function only(sheet: Sheet, ids: Ids): Sheet {
  return {
    ...sheet,
    parts: sheet.parts.filter(({ id }) => ids.has(id)),
    wires: sheet.wires.filter(({ from, to }) => ids.has(from.part) && ids.has(to.part)),
    notes: sheet.notes.filter(({ id }) => ids.has(id)),
  };
}

export function idsOn({ parts, wires, notes }: Sheet): string[] {
  return [...parts, ...wires, ...notes].map(({ id }) => id);
}

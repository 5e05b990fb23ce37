// The variants of an answer that are checked in its place.
import type { Diagram, Part, Place, Wire } from '../document/diagram.ts';
import { sheetAt } from '../document/places.ts';

export function partAt(diagram: Diagram, { path, id }: Place): Part {
  return sheetAt(diagram, path).parts.find((part) => part.id === id) as Part;
}

export function withSettings(diagram: Diagram, places: readonly Place[], settings: object): Diagram {
  const variant = structuredClone(diagram);
  for (const place of places) Object.assign(partAt(variant, place), settings);
  return variant;
}

/** An answer cannot hide a deadlock by no longer watching a wire. */
export function withWatchesOf(start: Diagram, answer: Diagram): Diagram {
  const keyOfWire = (sheet: string, { from }: Wire): string => JSON.stringify([sheet, from.part, from.port]);
  const watches = new Map(
    start.sheets.flatMap(({ id, wires }) => wires.map((wire) => [keyOfWire(id, wire), wire.watched])),
  );
  const sheets = answer.sheets.map((sheet) => ({
    ...sheet,
    wires: sheet.wires.map((wire) => ({ ...wire, watched: watches.get(keyOfWire(sheet.id, wire)) })),
  }));
  return { ...answer, sheets };
}

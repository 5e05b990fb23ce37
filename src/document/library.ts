// The subcircuits that ship with Garland, for the palette. They are fetched when first wanted.
import { librarySheets } from './composites.ts';
import type { Sheet } from './diagram.ts';
import { restore } from './restore.ts';

export interface LibraryEntry {
  readonly sheet: Sheet;
  /** The note on its sheet. */
  readonly help: string;
  /** What a diagram must hold to use it: its sheet, then those that it has instances of. */
  readonly sheets: readonly Sheet[];
}

export async function loadLibrary(): Promise<LibraryEntry[]> {
  const { default: text } = await import('../../examples/library/subcircuits.xmas.json?raw');
  const sheets = [...restore(JSON.parse(text)).sheets.slice(1), ...librarySheets()];
  return sheets.map((sheet) => ({ sheet, help: sheet.notes[0].text, sheets: needs(sheet, sheets) }));
}

function needs(sheet: Sheet, library: readonly Sheet[]): Sheet[] {
  const needed = new Set([sheet]);
  for (const { parts } of needed) {
    for (const other of library) {
      if (parts.some((part) => part.kind === 'subcircuit' && part.sheet === other.id)) needed.add(other);
    }
  }
  return [...needed];
}

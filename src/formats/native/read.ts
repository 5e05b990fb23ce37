// Reads a `.xmas.json` file.
import type { Diagram } from '../../document/diagram.ts';
import { restore } from '../../document/restore.ts';
import type { Opened, ReadOptions, SourceFile } from '../format.ts';
import { parseJson } from '../json.ts';
import { withParameters } from '../parameters.ts';
import { decodeText } from '../text.ts';

export function readNative(file: SourceFile, { parameters }: ReadOptions = {}): Opened {
  // `$schema` is for the user's text editor.
  const { $schema: _, ...data } = Object(parseJson(file.name, decodeText(file)));
  const diagram = withParameters(restore(data), parameters);
  return { diagram, placed: isPlaced(diagram), notes: [] };
}

/** A diagram that was written by hand or by a script may leave every position out. */
export function isPlaced({ sheets }: Diagram): boolean {
  return !sheets.some(({ parts }) => parts.length > 1 && parts.every(({ x, y }) => x === 0 && y === 0));
}

// A text note, broken into lines. A note's `x` and `y` are its top left corner.
import type { Note } from '../document/diagram.ts';
import type { Box } from './geometry.ts';
import { type Label, wrap } from './labels.ts';

export const NOTE_WIDTH = 240;
const NOTE_LINE_HEIGHT = 18;

export interface DrawnNote {
  readonly note: Note;
  readonly box: Box;
  readonly lines: readonly Label[];
}

export function drawNote(note: Note): DrawnNote {
  const { x, y, width = NOTE_WIDTH } = note;
  const lines = wrap(note.text, width, 'note').map(
    (text, index): Label => ({
      text,
      role: 'note',
      anchor: 'start',
      x,
      y: y + (index + 0.5) * NOTE_LINE_HEIGHT,
    }),
  );
  return { note, lines, box: { x, y, width, height: lines.length * NOTE_LINE_HEIGHT } };
}

// Text in a drawing: its fonts, and its size as estimated without a browser.
import type { Box, Point } from './geometry.ts';

export const FONTS = {
  name: { size: 12, weight: 600, muted: false },
  detail: { size: 10, weight: 400, muted: true },
  /** A port's name, or what a junction does on one of its ports. */
  port: { size: 10, weight: 400, muted: false },
  wire: { size: 11, weight: 400, muted: false },
  note: { size: 13, weight: 400, muted: true },
} as const;

export type LabelRole = keyof typeof FONTS;

/** One line of text. `y` is its middle, and `anchor` is SVG's `text-anchor`. */
export interface Label extends Point {
  readonly text: string;
  readonly role: LabelRole;
  readonly anchor: 'start' | 'middle' | 'end';
  /** Rotated by -90° about `x` and `y`, so that it reads upwards. */
  readonly turned?: boolean;
}

/** In ems. On the generous side for Inter, Helvetica and Arial, so that no label is clipped. */
function advance(character: string): number {
  if (" .,:;'|!iljI()[]{}ftr".includes(character)) return 0.36;
  if ('mwMW@%'.includes(character)) return 0.94;
  if (character >= '\u2000') return 1.05;
  return character >= 'A' && character <= 'Z' ? 0.72 : 0.61;
}

export function textWidth(text: string, role: LabelRole): number {
  const { size, weight } = FONTS[role];
  let ems = 0;
  for (const character of text) ems += advance(character);
  return ems * size * (weight > 400 ? 1.05 : 1);
}

export function labelBox({ text, role, x, y, anchor, turned }: Label): Box {
  const length = textWidth(text, role);
  const thickness = FONTS[role].size;
  const before = { start: 0, middle: length / 2, end: length }[anchor];
  return turned
    ? { x: x - thickness / 2, y: y + before - length, width: thickness, height: length }
    : { x: x - before, y: y - thickness / 2, width: length, height: thickness };
}

/** The text on one line, cut to at most `limit` characters. */
export function abridge(text: string, limit: number): string {
  const characters = [...text.trim().replace(/\s+/g, ' ')];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join('')}…` : characters.join('');
}

/** Breaks at spaces where it can, and inside a word that is longer than a line. */
export function wrap(text: string, width: number, role: LabelRole): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const lines = [''];
    for (const word of paragraph.split(' ')) {
      const pieces = textWidth(word, role) > width ? [...word] : [word];
      for (const [index, piece] of pieces.entries()) {
        const line = lines[lines.length - 1];
        const longer = line && index === 0 ? `${line} ${piece}` : line + piece;
        if (line && textWidth(longer, role) > width) lines.push(piece);
        else lines[lines.length - 1] = longer;
      }
    }
    return lines;
  });
}

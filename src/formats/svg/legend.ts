// Spells out the packets whose labels are abbreviations, since a picture has no tooltips.
import type { Box } from '../../drawing/geometry.ts';
import { abridge, type Label, labelBox, textWidth } from '../../drawing/labels.ts';
import type { PacketLook } from '../../drawing/packets.ts';
import { paintLabel } from './ink.ts';
import type { Markup } from './markup.ts';
import { paintPacket } from './sheet.ts';

const MOST_ENTRIES = 24;
const SWATCH = { width: 22, height: 14 };
const LINE_HEIGHT = 20;

/** In lines of at most `width`, from `top` down. */
export function legend(
  looks: readonly PacketLook[],
  top: number,
  width: number,
): { content: Markup[]; boxes: Box[] } {
  const [content, boxes]: [Markup[], Box[]] = [[], []];
  let [x, y] = [0, top];
  for (const look of looks.filter(({ label, title }) => label !== title).slice(0, MOST_ENTRIES)) {
    const text = abridge(look.title, 60);
    const room = SWATCH.width + 20 + textWidth(text, 'detail');
    if (x > 0 && x + room > width) [x, y] = [0, y + LINE_HEIGHT];
    const swatch = { x, y, ...SWATCH };
    const label: Label = {
      text,
      role: 'detail',
      anchor: 'start',
      x: x + SWATCH.width + 5,
      y: y + SWATCH.height / 2,
    };
    content.push(paintPacket(swatch, look), paintLabel(label));
    boxes.push(swatch, labelBox(label));
    x += room;
  }
  return { content, boxes };
}

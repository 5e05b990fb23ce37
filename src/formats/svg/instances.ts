// A picture of some instances' sheets, one below the other.
import type { Diagram } from '../../document/diagram.ts';
import { type Path, sheetAt } from '../../document/places.ts';
import { type Box, boundsOf, roundUp, shift } from '../../drawing/geometry.ts';
import { instanceSheet } from '../../drawing/instance.ts';
import { abridge, type Label, labelBox } from '../../drawing/labels.ts';
import type { PacketLook } from '../../drawing/packets.ts';
import { boundsOfDrawing, drawSheet } from '../../drawing/sheet.ts';
import { highlightsAt, type Mark, type Moment } from './highlights.ts';
import { type Picture, paintLabel, picture } from './ink.ts';
import { legend } from './legend.ts';
import { element, type Markup } from './markup.ts';
import { paintSheet } from './sheet.ts';

const GAP = 60;

export interface Scene {
  readonly diagram: Diagram;
  readonly paths: readonly Path[];
  readonly marks?: readonly Mark[];
  readonly moment?: Moment;
  /** A line above the first sheet. */
  readonly caption?: string;
  /** The `data:` URL of a font, for a picture that must look the same where Inter is not installed. */
  readonly font?: string;
}

export function pictureOf({ diagram, paths, marks = [], moment, caption, font }: Scene): Picture {
  const boxes: Box[] = [];
  const face = `@font-face{font-family:Inter;font-weight:100 900;src:url(${font})}`;
  const content: Markup[] = font ? [element('style', {}, face)] : [];
  const shown = new Map<string, PacketLook>();
  let top = 0;
  for (const [index, path] of paths.entries()) {
    const sheet = instanceSheet(diagram, path);
    const text = index === 0 ? caption : `${sheet.name}, as ${path.join('.')}`;
    if (text) {
      const heading: Label = { text: abridge(text, 120), role: 'name', anchor: 'start', x: 0, y: top - 20 };
      content.push(paintLabel(heading));
      boxes.push(labelBox(heading));
    }
    const drawing = drawSheet(sheet, diagram);
    const bounds = boundsOfDrawing(drawing);
    const by = { x: roundUp(-bounds.x), y: top + roundUp(-bounds.y) };
    const highlights = highlightsAt(path, marks, moment);
    for (const look of [...(highlights.packets?.values() ?? [])].flat()) shown.set(look.title, look);
    const painted = paintSheet(drawing, highlights);
    content.push(element('g', { 'data-sheet': sheet.id, transform: `translate(${by.x} ${by.y})` }, painted));
    boxes.push(shift(bounds, by));
    top += roundUp(bounds.height) + GAP;
  }
  const key = legend([...shown.values()], top - GAP + 20, boundsOf(boxes).width);
  return picture(diagram.title, boundsOf([...boxes, ...key.boxes]), [...content, ...key.content]);
}

/** `start`, then one instance of each sheet below it: one with a mark inside, if there is such. */
export function oneOfEach(diagram: Diagram, start: Path, marks: readonly Mark[] = []): Path[] {
  const marked = new Set(
    marks.flatMap(({ place }) => place.path.map((_, k) => keyOf(place.path.slice(0, k + 1)))),
  );
  const chosen = new Map([[sheetAt(diagram, start).id, start]]);
  for (const path of chosen.values()) {
    const inner = sheetAt(diagram, path).parts.flatMap((part) =>
      part.kind === 'subcircuit' ? { sheet: part.sheet, path: [...path, part.id] } : [],
    );
    for (const instance of [...inner.filter((one) => marked.has(keyOf(one.path))), ...inner]) {
      if (!chosen.has(instance.sheet)) chosen.set(instance.sheet, instance.path);
    }
  }
  return [...chosen.values()];
}

function keyOf(path: Path): string {
  return JSON.stringify(path);
}

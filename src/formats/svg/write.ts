// Writes a diagram as a picture: its top sheet, and if asked its subcircuits below.
import type { Diagram, Sheet } from '../../document/diagram.ts';
import { type Box, boundsOf, roundUp, shift } from '../../drawing/geometry.ts';
import { abridge, type Label, labelBox } from '../../drawing/labels.ts';
import { layOut } from '../../drawing/layout/layout.ts';
import { boundsOfDrawing, drawSheet } from '../../drawing/sheet.ts';
import type { WriteOptions } from '../format.ts';
import { isPlaced } from '../native/read.ts';
import { type Picture, paintLabel, picture } from './ink.ts';
import { element, type Markup } from './markup.ts';
import { type Highlights, paintSheet } from './sheet.ts';

const GAP = 60;

export async function writeSvg(source: Diagram, { switches, job }: WriteOptions): Promise<string> {
  const count = switches.has('subcircuits') ? source.sheets.length : 1;
  const unplaced = source.sheets.slice(0, count).filter((sheet) => !isPlaced({ ...source, sheets: [sheet] }));
  const diagram = await layOut(
    source,
    job,
    unplaced.map(({ id }) => id),
  );
  return stack(diagram, diagram.sheets.slice(0, count), {}).svg;
}

/** The highlights are those of the first sheet. */
function stack(diagram: Diagram, sheets: readonly Sheet[], highlights: Highlights): Picture {
  const boxes: Box[] = [];
  const content: Markup[] = [];
  let top = 0;
  for (const [index, sheet] of sheets.entries()) {
    if (index > 0) {
      const heading: Label = {
        text: abridge(sheet.name, 80),
        role: 'name',
        anchor: 'start',
        x: 0,
        y: top - 20,
      };
      content.push(paintLabel(heading));
      boxes.push(labelBox(heading));
    }
    const drawing = drawSheet(sheet, diagram);
    const bounds = boundsOfDrawing(drawing);
    const by = { x: roundUp(-bounds.x), y: top + roundUp(-bounds.y) };
    const painted = paintSheet(drawing, index === 0 ? highlights : {});
    content.push(element('g', { 'data-sheet': sheet.id, transform: `translate(${by.x} ${by.y})` }, painted));
    boxes.push(shift(bounds, by));
    top += roundUp(bounds.height) + GAP;
  }
  return picture(diagram.title, boundsOf(boxes), content);
}

// Paints the parts and wires of a large sheet that are not in the DOM.
import { type ReactNode, useCallback } from 'react';
import { inflate, overlaps } from '../../drawing/geometry.ts';
import type { DrawnPart } from '../../drawing/sheet.ts';
import { PAINTS } from '../../drawing/symbol.ts';
import type { DrawnWire } from '../../drawing/wires.ts';
import { append } from '../../language/multimap.ts';
import { useView } from '../state/view.ts';
import { DETAIL_ZOOM, pathOf, strokeWires, write } from './brush.ts';
import type { Backdrop } from './elements.ts';
import { type Easel, Layer } from './layer.tsx';
import { type Tone, useMarks } from './marks.ts';

const TONE_COLOURS: Readonly<Record<Tone, string>> = {
  dead: 'error',
  removed: 'error',
  added: 'good',
  error: 'warning',
  suspect: 'warning',
  changed: 'warning',
  heat: 'warning',
};

/** The colour that marks an item, and how strongly. */
type Tint = (id: string) => { colour: string; level: number } | undefined;

export function BackdropLayer({ parts, wires }: Backdrop): ReactNode {
  const marks = useMarks();
  const selection = useView((view) => view.selection);
  const paint = useCallback(
    (easel: Easel): void => {
      const tint: Tint = (id) => {
        const { lit, tone, level = 1 } = marks.get(id) ?? {};
        return lit || selection.has(id)
          ? { colour: 'accent', level: 1 }
          : tone && { colour: TONE_COLOURS[tone], level };
      };
      const shownWires = wires.filter(({ bounds }) => overlaps(bounds, easel.visible));
      const shownParts = parts.filter(({ extent }) => overlaps(extent, easel.visible));
      // Even a blank bitmap costs the compositor a pass over the whole canvas.
      easel.context.canvas.hidden = shownWires.length + shownParts.length === 0;
      paintWires(easel, shownWires, tint);
      for (const drawn of shownParts) paintPart(easel, drawn, tint);
    },
    [parts, wires, marks, selection],
  );
  return <Layer className="backdrop" paint={paint} />;
}

function paintWires(easel: Easel, wires: readonly DrawnWire[], tint: Tint): void {
  strokeWires(easel, wires, { colour: 'wire', width: 1.25 });
  const tinted = new Map<string, DrawnWire[]>();
  for (const drawn of wires) {
    const mark = tint(drawn.wire.id);
    if (mark && mark.level > 0.25) append(tinted, mark.colour, drawn);
    if (easel.zoom >= DETAIL_ZOOM) for (const label of drawn.labels) write(easel, label);
  }
  for (const [colour, group] of tinted) strokeWires(easel, group, { colour, width: 3 });
}

function paintPart(easel: Easel, { part, symbol, box }: DrawnPart, tint: Tint): void {
  const { context, colour, zoom } = easel;
  const mark = tint(part.id);
  const ink = colour(mark?.colour ?? 'text');
  if (mark) {
    const { x, y, width, height } = inflate(box, Math.max(4, 2 / zoom));
    context.globalAlpha = 0.3 * mark.level;
    context.fillStyle = ink;
    context.fillRect(x, y, width, height);
    context.globalAlpha = 1;
  }
  context.translate(part.x, part.y);
  context.strokeStyle = ink;
  for (const shape of symbol.shapes) {
    const { width, fill } = PAINTS[shape.paint];
    const path = pathOf(shape, shape.d);
    if (fill !== 'none' && zoom >= DETAIL_ZOOM) {
      context.fillStyle = fill === 'ink' ? ink : colour('canvas');
      context.fill(path);
    }
    context.lineWidth = Math.max(width, 0.6 / zoom);
    context.stroke(path);
  }
  if (zoom >= DETAIL_ZOOM) for (const label of symbol.labels) write(easel, label);
  context.translate(-part.x, -part.y);
}

// Paints a sheet, with whatever a verdict or a run has lit on it.

import { type Box, centredBox, centreOf, inflate, type Point, shift } from '../../drawing/geometry.ts';
import { type Label, labelBox, textWidth } from '../../drawing/labels.ts';
import { PACKET_INK, type PacketLook } from '../../drawing/packets.ts';
import { REGION_OPACITY } from '../../drawing/regions.ts';
import type { DrawnPart, SheetDrawing } from '../../drawing/sheet.ts';
import { roundedBox } from '../../drawing/symbol.ts';
import { type DrawnWire, middleOf } from '../../drawing/wires.ts';
import { COLOURS, paintArrow, paintLabel, paintShape, type Stroke } from './ink.ts';
import { element, type Markup } from './markup.ts';

/** Each differs in pattern or weight as well as in hue, so that it survives grey print. */
const STROKES = {
  idle: { colour: COLOURS.wire, width: 1.25 },
  transferring: { colour: COLOURS.transferring, width: 2.5 },
  blocked: { colour: COLOURS.blocked, width: 2, dashes: '5 3' },
  dead: { colour: COLOURS.dead, width: 3 },
  suspect: { colour: COLOURS.blocked, width: 2.5, dashes: '2 3' },
  heat: { colour: COLOURS.blocked, width: 1.25 },
  marked: { colour: COLOURS.marked, width: 3 },
} as const satisfies Record<string, Stroke>;

export type Tone = keyof typeof STROKES;

/** All by the id of a part or a wire on the sheet. */
export interface Highlights {
  readonly tones?: ReadonlyMap<string, Tone>;
  /** A queue's packets from its head on, or the one that a wire offers. */
  readonly packets?: ReadonlyMap<string, readonly PacketLook[]>;
  /** For `heat`, from 0 to 1, with the figure that it stands for. */
  readonly readings?: ReadonlyMap<string, { readonly level?: number; readonly label?: string }>;
  /** A machine's current state. */
  readonly states?: ReadonlyMap<string, string>;
}

export function paintSheet(
  { parts, wires, notes, regions }: SheetDrawing,
  highlights: Highlights = {},
): Markup[] {
  return [
    ...regions.map(({ domain, hue, d, label }) =>
      element(
        'g',
        { 'data-domain': domain.name },
        element('path', { d, fill: hue, 'fill-opacity': REGION_OPACITY }),
        paintLabel(label),
      ),
    ),
    ...[...wires.values()].map((wire) => paintWire(wire, highlights)),
    ...[...parts.values()].map((part) => paintPart(part, highlights)),
    ...notes.map(({ note, lines }) =>
      element(
        'g',
        { 'data-note': note.id },
        lines.map((line) => paintLabel(line)),
      ),
    ),
  ];
}

function paintWire(drawn: DrawnWire, { tones, packets, readings }: Highlights): Markup {
  const { id } = drawn.wire;
  const tone = tones?.get(id) ?? 'idle';
  const [offer] = packets?.get(id) ?? [];
  const { level = 1, label: figure } = readings?.get(id) ?? {};
  const middle = middleOf(drawn.points);
  return element(
    'g',
    { 'data-wire': id, 'data-dead': tone === 'dead' ? 'true' : undefined },
    paintArrow(drawn, { ...STROKES[tone], width: STROKES[tone].width + (tone === 'heat' ? 3 * level : 0) }),
    tone === 'dead' ? cross(middle) : offer && paintPacket(shift(centredBox(20, 12), middle), offer),
    drawn.labels.map((label) => paintLabel(label)),
    figure && paintFigure(middle, figure),
  );
}

function cross({ x, y }: Point): Markup {
  const d = `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`;
  return element(
    'g',
    { 'stroke-linecap': 'round' },
    element('path', { d, stroke: COLOURS.paper, 'stroke-width': 6 }),
    element('path', { d, stroke: COLOURS.dead, 'stroke-width': 2 }),
  );
}

function paintPart({ part, symbol }: DrawnPart, { tones, packets, states, readings }: Highlights): Markup {
  const tone = tones?.get(part.id);
  const ink = tone ? STROKES[tone].colour : COLOURS.ink;
  const halo = roundedBox(inflate(centredBox(symbol.width, symbol.height), 4), 5);
  const held = packets?.get(part.id) ?? [];
  const state = states?.get(part.id);
  const figure = readings?.get(part.id)?.label;
  const labels = symbol.labels.map((label) =>
    state && label.role === 'detail' ? { ...label, text: state } : label,
  );
  return element(
    'g',
    { 'data-part': part.id, transform: `translate(${part.x} ${part.y})` },
    tone && element('path', { d: halo, fill: ink, 'fill-opacity': 0.12 }),
    symbol.shapes.map((shape) => paintShape(shape, ink)),
    symbol.slots.map((slot, index) => paintSlot(slot, held, index, index === symbol.slots.length - 1)),
    labels.map((label) => paintLabel(label)),
    figure && paintFigure({ x: 0, y: 0 }, figure),
  );
}

function paintFigure({ x, y }: Point, figure: string): Markup[] {
  const label: Label = { x, y, text: figure, role: 'port', anchor: 'middle' };
  return [element('rect', { ...inflate(labelBox(label), 2), rx: 3, fill: COLOURS.paper }), paintLabel(label)];
}

/** The last slot of a long queue counts the packets that do not fit. */
function paintSlot(slot: Box, held: readonly PacketLook[], index: number, last: boolean): Markup | undefined {
  if (index >= held.length) return undefined;
  const more = last && held.length > index + 1;
  return paintPacket(
    inflate(slot, -1.5),
    more ? { ...held[index], label: '+', title: `${held.length - index} more` } : held[index],
  );
}

export function paintPacket(box: Box, { label, title, fill }: PacketLook): Markup {
  const text: Label = { ...centreOf(box), text: label, role: 'port', anchor: 'middle' };
  const size = Math.min(10, (10 * (box.width - 1)) / textWidth(label, 'port'));
  return element(
    'g',
    { 'data-packet': title },
    element('rect', { ...box, rx: 2.5, fill }),
    size >= 6 ? paintLabel(text, { fill: PACKET_INK, 'font-size': size, y: text.y + size / 3 }) : undefined,
  );
}

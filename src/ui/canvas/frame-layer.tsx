// Paints a cycle over the diagram: packets in their queues, each channel's state, each machine's state.
import { type ReactNode, useMemo } from 'react';
import { type Path, samePath, shownAs } from '../../document/places.ts';
import { type Box, centredBox, centreOf, inflate, overlaps, shift } from '../../drawing/geometry.ts';
import { abridge, textWidth } from '../../drawing/labels.ts';
import { PACKET_INK, type PacketLook, packetLooks } from '../../drawing/packets.ts';
import type { DrawnPart, SheetDrawing } from '../../drawing/sheet.ts';
import { type DrawnWire, middleOf } from '../../drawing/wires.ts';
import { append } from '../../language/multimap.ts';
import { show } from '../../language/values.ts';
import type { Outline, OutlinePart } from '../../netlist/outline.ts';
import type { Frame } from '../../simulation/frame.ts';
import { useElaboration } from '../state/elaboration.ts';
import { usePlayback } from '../state/playback.ts';
import { useView } from '../state/view.ts';
import { DETAIL_ZOOM, strokeWires, write } from './brush.ts';
import { type Easel, Layer } from './layer.tsx';
import { type Mark, useMarks } from './marks.ts';

export const OFFER = centredBox(20, 12);

/** The netlist's items that show on one instance, by the id of what shows them. */
interface Cast {
  readonly channels: readonly (readonly [wire: string, channel: number])[];
  readonly parts: readonly OutlinePart[];
  readonly queuesInside: ReadonlyMap<string, OutlinePart[]>;
  readonly looks: readonly PacketLook[];
}

/** With `trapped`, dead wires keep their own look instead of showing as blocked. */
export function FrameLayer({ drawing, trapped }: { drawing: SheetDrawing; trapped: boolean }): ReactNode {
  const outline = useElaboration((state) => state.outline);
  const path = useView((view) => view.path);
  const marks = useMarks((all) => (trapped ? all : undefined));
  const running = usePlayback(({ frame }) => frame !== undefined);
  const cast = useMemo(() => outline && castOf(outline, path), [outline, path]);
  const paint = useMemo(() => {
    if (!cast || !(running || cast.parts.some(({ initial }) => initial.length > 0))) return undefined;
    return (easel: Easel): void => {
      const { frame } = usePlayback.getState();
      if (frame) paintChannels(easel, drawing, cast, frame, marks);
      paintParts(easel, drawing, cast, frame);
    };
  }, [cast, drawing, marks, running]);
  return paint && <Layer className="frame" paint={paint} follows={usePlayback} />;
}

function castOf({ channels, parts, palette }: Outline, path: Path): Cast {
  const queuesInside = new Map<string, OutlinePart[]>();
  for (const part of parts) {
    const instance = part.place.path.length > path.length && shownAs(part.place, path);
    if (instance && part.size !== undefined) append(queuesInside, instance, part);
  }
  return {
    channels: channels.flatMap(({ wires, index }) =>
      wires.filter((wire) => samePath(wire.path, path)).map(({ id }) => [id, index] as const),
    ),
    parts: parts.filter(
      ({ place, size, states }) => samePath(place.path, path) && (size !== undefined || states.length > 0),
    ),
    queuesInside,
    looks: packetLooks(palette),
  };
}

function paintChannels(
  easel: Easel,
  drawing: SheetDrawing,
  cast: Cast,
  frame: Frame,
  marks?: ReadonlyMap<string, Mark>,
): void {
  const wires = { transferring: [] as DrawnWire[], blocked: [] as DrawnWire[] };
  const offers: [DrawnWire, PacketLook][] = [];
  const reach = inflate(easel.visible, OFFER.width);
  for (const [id, channel] of cast.channels) {
    const drawn = drawing.wires.get(id);
    const { state, colour = 0 } = frame.channels[channel];
    if (!drawn || state === 'idle' || !overlaps(drawn.bounds, reach)) continue;
    if (state === 'blocked' && marks?.get(id)?.tone === 'dead') continue;
    wires[state].push(drawn);
    if (state === 'blocked' || !usePlayback.getState().gliding) offers.push([drawn, cast.looks[colour]]);
  }
  const detailed = easel.zoom >= DETAIL_ZOOM;
  if (detailed) strokeWires(easel, wires.blocked, { colour: 'canvas', width: 2 });
  strokeWires(easel, wires.blocked, { colour: 'blocked', width: 2, dashes: [5, 3] });
  strokeWires(easel, wires.transferring, { colour: 'transferring', width: 2.5 });
  if (detailed)
    for (const [{ points }, look] of offers) paintPacket(easel, shift(OFFER, middleOf(points)), look);
}

function paintParts(
  easel: Easel,
  drawing: SheetDrawing,
  { parts, queuesInside, looks }: Cast,
  frame?: Frame,
): void {
  const onScreen = (id: string): DrawnPart | undefined => {
    const drawn = drawing.parts.get(id);
    return drawn && overlaps(drawn.extent, easel.visible) ? drawn : undefined;
  };
  for (const { index, place, initial, states, size } of parts) {
    const drawn = onScreen(place.id);
    if (!drawn) continue;
    const { packets = initial, state } = frame?.parts[index] ?? {};
    const { slots } = drawn.symbol;
    for (let slot = 0; slot < Math.min(slots.length, packets.length); slot++) {
      paintPacket(easel, shift(inflate(slots[slot], -2), drawn.part), looks[packets[slot]]);
    }
    if (state !== undefined) paintTag(easel, drawn.box, show(states[state]));
    else if (frame && size !== undefined && size !== slots.length)
      paintTag(easel, drawn.box, `${packets.length}/${size}`, 'corner');
  }
  for (const [id, queues] of frame ? queuesInside : []) {
    const held = queues.reduce((sum, { index }) => sum + (frame?.parts[index].packets?.length ?? 0), 0);
    const drawn = held > 0 && onScreen(id);
    if (drawn) paintTag(easel, drawn.box, `${held}`, 'corner');
  }
}

export function paintPacket(easel: Easel, box: Box, { label, fill }: PacketLook): void {
  const { context, zoom } = easel;
  context.fillStyle = fill;
  if (zoom < DETAIL_ZOOM) {
    context.fillRect(box.x, box.y, box.width, box.height);
    return;
  }
  fillRounded(context, box, 2.5);
  const size = Math.min(10, (10 * (box.width - 1)) / textWidth(label, 'port'));
  if (size >= 6)
    write(easel, { ...centreOf(box), text: label, role: 'port', anchor: 'middle' }, PACKET_INK, size);
}

/** A pill on the lower edge of a part. */
function paintTag(
  easel: Easel,
  { x, y, width, height }: Box,
  whole: string,
  where: 'middle' | 'corner' = 'middle',
): void {
  if (easel.zoom < DETAIL_ZOOM) return;
  const text = abridge(whole, 32);
  const centre = { x: x + (where === 'middle' ? width / 2 : width), y: y + height + 3 };
  easel.context.fillStyle = easel.colour('accent');
  fillRounded(easel.context, shift(centredBox(textWidth(text, 'port') + 8, 14), centre), 7);
  write(easel, { ...centre, text, role: 'port', anchor: 'middle' }, easel.colour('on-accent'));
}

function fillRounded(context: CanvasRenderingContext2D, { x, y, width, height }: Box, radius: number): void {
  context.beginPath();
  context.roundRect(x, y, width, height, radius);
  context.fill();
}

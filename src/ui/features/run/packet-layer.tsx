// Paints the packets that glide along the wires, and a ring round the one that is followed.
import { type ReactNode, useMemo } from 'react';
import type { Moment } from '../../../../workers/timeline.ts';
import { type Path, samePath, shownAs } from '../../../document/places.ts';
import { type Box, inflate, type Point, shift } from '../../../drawing/geometry.ts';
import { packetLooks } from '../../../drawing/packets.ts';
import type { SheetDrawing } from '../../../drawing/sheet.ts';
import { middleOf } from '../../../drawing/wires.ts';
import type { Outline } from '../../../netlist/outline.ts';
import { useDrawing } from '../../canvas/drawing.ts';
import { OFFER, paintPacket } from '../../canvas/frame-layer.tsx';
import { type Easel, Layer } from '../../canvas/layer.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import { useView } from '../../state/view.ts';
import { type Leg, legsOf, pointAlong } from './gliding.ts';
import { type RunState, useRun } from './store.ts';

interface Stage {
  readonly drawing: SheetDrawing;
  readonly outline: Outline;
  readonly path: Path;
}

const SCREEN_FRAMES = {
  subscribe(listener: () => void): () => void {
    let request = 0;
    const tick = (): void => {
      listener();
      request = requestAnimationFrame(tick);
    };
    tick();
    return () => cancelAnimationFrame(request);
  },
};

export default function PacketLayer(): ReactNode {
  const drawing = useDrawing();
  const outline = useElaboration((state) => state.outline);
  const path = useView((view) => view.path);
  const glide = useRun((run) => run.glide);
  const moment = useRun((run) => (run.glide || run.followed ? run.moment : undefined));
  const paint = useMemo(
    () => outline && moment && painter({ drawing, outline, path }, moment, glide),
    [drawing, outline, path, moment, glide],
  );
  return paint && <Layer className="frame packets" paint={paint} follows={glide && SCREEN_FRAMES} />;
}

function painter(stage: Stage, moment: Moment, glide: RunState['glide']): (easel: Easel) => void {
  const { frame, whereabouts: { crossing = [] } = {} } = moment;
  const looks = packetLooks(stage.outline.palette);
  const legs = glide ? legsOf(stage.outline, frame) : new Map<number, Leg>();
  const resting = restingBoxes(stage, moment, glide !== undefined);
  return (easel) => {
    for (const box of resting) ring(easel, box);
    const now = glide ? Math.min(1, (performance.now() - glide.start) / glide.duration) : 0;
    for (const [channel, { start, end }] of legs) {
      if (now < start || now > end) continue;
      for (const points of routesOf(stage, channel)) {
        const box = shift(OFFER, pointAlong(points, (now - start) / (end - start)));
        paintPacket(easel, box, looks[frame.channels[channel].colour ?? 0]);
        if (crossing.includes(channel)) ring(easel, box);
      }
    }
  };
}

function routesOf({ drawing, outline, path }: Stage, channel: number): (readonly Point[])[] {
  const wires = outline.channels[channel].wires.filter((wire) => samePath(wire.path, path));
  return wires.flatMap(({ id }) => drawing.wires.get(id) ?? []).map(({ points }) => points);
}

/** The followed packet's slot, or else the part or the closed instance that holds it. */
function restingBoxes(stage: Stage, { frame, whereabouts }: Moment, gliding: boolean): Box[] {
  const { spots = [], crossing = [] } = whereabouts ?? {};
  const held = spots.flatMap(({ part, slot }) => {
    const { place, outputs } = stage.outline.parts[part];
    const position = slot - Number(gliding && frame.channels[outputs[0]].state === 'transferring');
    const drawn = stage.drawing.parts.get(shownAs(place, stage.path) ?? '');
    if (!drawn || position < 0) return [];
    const inSlot = samePath(place.path, stage.path) && drawn.symbol.slots[position];
    return [inSlot ? shift(inflate(inSlot, -2), drawn.part) : drawn.box];
  });
  const onWires = gliding ? [] : crossing.flatMap((channel) => routesOf(stage, channel));
  return [...held, ...onWires.map((points) => shift(OFFER, middleOf(points)))];
}

function ring({ context, colour }: Easel, box: Box): void {
  const { x, y, width, height } = inflate(box, 2.5);
  context.strokeStyle = colour('accent');
  context.lineWidth = 2.5;
  context.beginPath();
  context.roundRect(x, y, width, height, 5);
  context.stroke();
}

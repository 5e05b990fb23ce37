// Where the flits of a run are after some cycles.
import { type Move, OUTSIDE, type Run } from '../../routing/flits.ts';
import type { Worm } from '../../routing/verdict.ts';
import type { Point } from '../geometry.ts';
import { hue, type Ink, type Stroke } from './marks.ts';
import { along, discOf, type Plan } from './plan.ts';

export interface FlitDot extends Point {
  /** The same in every cycle, so that a view can move the dot. */
  readonly key: string;
  readonly fill: Ink;
  readonly radius: number;
}

export interface Scene {
  readonly plan: Plan;
  readonly capacity: number;
  readonly run: Run;
  /** The messages that become these worms get their colours. */
  readonly worms?: readonly Worm[];
}

export function flitsAfter({ plan, capacity, run, worms }: Scene, cycles: number): FlitDot[] {
  const buffers = new Map<number, Move[]>();
  for (const move of run.cycles.slice(0, cycles).flat()) {
    buffers.get(move.from)?.shift();
    if (move.to !== OUTSIDE) buffers.set(move.to, [...(buffers.get(move.to) ?? []), move]);
  }
  const wormAt = new Map(worms?.map(({ channels }, k) => [channels.at(-1), k]));
  const inkOf = (message: number): Ink => {
    const index = worms ? wormAt.get(run.messages[message].plan?.at(-1)) : message;
    return index === undefined ? 'muted' : hue(index);
  };
  return [...buffers].flatMap(([channel, flits]) =>
    flits.map(({ message, flit }, slot) => ({
      ...along(plan.tracks[channel], 1 - (slot + 0.6) / (capacity + 0.2)),
      key: `${message}.${flit}`,
      fill: inkOf(message),
      radius: flit === 0 ? 6.5 : 4.2,
    })),
  );
}

export function flitMarks(dots: readonly FlitDot[]): Stroke[] {
  return dots.map((dot) => ({ d: discOf(dot, dot.radius), fill: dot.fill, stroke: 'paper', width: 1 }));
}

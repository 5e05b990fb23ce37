// Where a packet is on its way through a cycle. It may cross several wires, one after the other.
import { distance, type Point, segmentsOf } from '../../../drawing/geometry.ts';
import type { Outline } from '../../../netlist/outline.ts';
import type { Frame } from '../../../simulation/frame.ts';

/** The part of the cycle, from 0 to 1, in which a packet is on a channel. */
export interface Leg {
  readonly start: number;
  readonly end: number;
}

/** By channel, for those that transfer. */
export function legsOf({ channels, parts }: Outline, frame: Frame): Map<number, Leg> {
  const moving = channels.filter(({ index }) => frame.channels[index].state === 'transferring');
  const chain = (end: 'from' | 'to', ports: 'inputs' | 'outputs'): ((channel: number) => number) => {
    const lengths = new Map<number, number>();
    const lengthAt = (channel: number): number => {
      if (!lengths.has(channel)) {
        const part = parts[channels[channel][end].part];
        const linked = part.size === undefined ? part[ports] : [];
        lengths.set(channel, 0);
        const beyond = linked.filter((other) => frame.channels[other].state === 'transferring');
        lengths.set(channel, Math.max(0, ...beyond.map((other) => 1 + lengthAt(other))));
      }
      return lengths.get(channel) ?? 0;
    };
    return lengthAt;
  };
  const [before, after] = [chain('from', 'inputs'), chain('to', 'outputs')];
  return new Map(
    moving.map(({ index }) => {
      const wires = before(index) + 1 + after(index);
      return [index, { start: before(index) / wires, end: (before(index) + 1) / wires }];
    }),
  );
}

export function pointAlong(points: readonly Point[], fraction: number): Point {
  const segments = segmentsOf(points);
  let left = fraction * segments.reduce((sum, [a, b]) => sum + distance(a, b), 0);
  for (const [a, b] of segments) {
    const length = distance(a, b);
    if (left < length)
      return { x: a.x + ((b.x - a.x) * left) / length, y: a.y + ((b.y - a.y) * left) / length };
    left -= length;
  }
  return points[points.length - 1];
}

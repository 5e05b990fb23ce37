// Choices that a user or a trace makes instead of the stimulus.
import type { Trace } from './trace.ts';

/** For each of the fabric's choices a value, or nothing to leave it to the stimulus. */
export type Forced = readonly (number | undefined)[];

/** Stretches in order of their first cycles. Each lasts until the next. */
export type Steering = readonly { readonly from: number; readonly forced: Forced }[];

/** The stimulus takes over where the trace ends. */
export function steeringOf({ cycles }: Trace): Steering {
  return [...cycles.map((forced, from) => ({ from, forced })), { from: cycles.length, forced: [] }];
}

export function steeringAt(steering: Steering, cycle: number): { forced: Forced; until: number } {
  let [low, high] = [0, steering.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (steering[middle].from <= cycle) low = middle + 1;
    else high = middle;
  }
  return { forced: steering[low - 1]?.forced ?? [], until: steering[low]?.from ?? Number.POSITIVE_INFINITY };
}

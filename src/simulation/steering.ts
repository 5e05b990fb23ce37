// Choices that a user or a trace makes instead of the stimulus.
import type { Trace } from './trace.ts';

/** For each of the fabric's choices a value, or nothing to leave it to the stimulus. */
export type Forced = readonly (number | undefined)[];

/** It lasts until the next stretch begins. */
export interface Stretch {
  readonly from: number;
  readonly forced: Forced;
  /** Replaces the run's seed. */
  readonly seed?: number;
  /** Set during manual play: the part of `forced` that is not meant for one cycle only. */
  readonly standing?: Forced;
}

/** In order of their first cycles. */
export type Steering = readonly Stretch[];

/** The stimulus takes over where the trace ends. */
export function steeringOf({ cycles }: Trace): Steering {
  return [...cycles.map((forced, from) => ({ from, forced })), { from: cycles.length, forced: [] }];
}

export function steeringAt(steering: Steering, cycle: number): Stretch & { until: number } {
  let [low, high] = [0, steering.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (steering[middle].from <= cycle) low = middle + 1;
    else high = middle;
  }
  return {
    ...(steering[low - 1] ?? { from: 0, forced: [] }),
    until: steering[low]?.from ?? Number.POSITIVE_INFINITY,
  };
}

/** Keeps the past, and replaces the future by `stretches`. */
export function continued(steering: Steering, stretches: readonly [Stretch, ...Stretch[]]): Steering {
  return [...steering.filter(({ from }) => from < stretches[0].from), ...stretches];
}

/** Up to this cycle the two steer alike. */
export function partingOf(a: Steering, b: Steering): number {
  const textOf = (stretch?: Stretch): string => `${stretch?.from} ${stretch?.seed} ${stretch?.forced}`;
  let index = 0;
  while (index < a.length && textOf(a[index]) === textOf(b[index])) index++;
  return Math.min(...[a, b].map((steering) => steering[index]?.from ?? Number.POSITIVE_INFINITY));
}

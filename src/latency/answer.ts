// What a latency question is answered with. All of it is plain data, so that it can cross threads.
import type { ChannelRef, PartRef } from '../deadlock/verdict.ts';
import type { Trace } from '../simulation/trace.ts';

/** So many cycles lost for one reason, such as `room in "q2"`. */
export interface Delay {
  readonly reason: string;
  readonly part: PartRef;
  readonly cycles: number;
}

/** The time in one queue or state machine. Crossing it takes one cycle, and `delays` account for the rest. */
export interface Stay {
  readonly part: PartRef;
  readonly entered: number;
  readonly cycles: number;
  readonly delays: readonly Delay[];
}

export interface Journey {
  /** The cycle of the first transfer. */
  readonly start: number;
  readonly colour: string;
  readonly channels: readonly ChannelRef[];
  readonly stays: readonly Stay[];
}

interface Evidence {
  readonly method: string;
  /** In the plain fabric's choices, and replayed in the reference interpreter. */
  readonly trace: Trace;
  readonly journey: Journey;
}

/** A packet that arrives in the trace's last cycle. */
export interface Witness extends Evidence {
  readonly cycles: number;
}

/** A part that is free to keep the packet waiting, and does. */
export interface Staller extends PartRef {
  readonly kind: 'source' | 'sink' | 'merge';
  /** The channel of the source or sink, by which an assumption names it. */
  readonly channel: string;
}

export type Cause =
  | { readonly cause: 'deadlock' | 'starvation' }
  | { readonly cause: 'stall'; readonly stallers: readonly Staller[] };

/** A packet that is still on its way throughout the trace's loop. */
export type Unbounded = Evidence & Cause;

export interface Ceiling {
  readonly cycles: number;
  readonly method: string;
  readonly argument: string;
  /** Sources and sinks whose `backlog` or `credit` may have cut their curve short. */
  readonly saturated: readonly string[];
}

export interface Answer {
  readonly lower?: Witness;
  readonly upper?: Ceiling;
  readonly unbounded?: Unbounded;
}

/** The better of each bound. A contradiction is a fault in an engine, and must not pass for an answer. */
export function combine(a: Answer, b: Answer): Answer {
  const lower = isBetter(b.lower, a.lower) ? b.lower : a.lower;
  const upper = b.upper && b.upper.cycles <= (a.upper?.cycles ?? Infinity) ? b.upper : a.upper;
  const unbounded = gravity(b.unbounded) > gravity(a.unbounded) ? b.unbounded : a.unbounded;
  if (upper && (unbounded || upper.cycles < (lower?.cycles ?? 0))) {
    throw new Error(`A trace contradicts the bound of ${upper.cycles} from ${upper.method}.`);
  }
  return { lower, upper, unbounded };
}

/** Of two equally slow packets, the one with the shorter trace. */
function isBetter(b: Witness | undefined, a: Witness | undefined): boolean {
  if (!a || !b) return !a;
  return (b.cycles - a.cycles || a.trace.cycles.length - b.trace.cycles.length) > 0;
}

function gravity(unbounded: Unbounded | undefined): number {
  return unbounded ? ['stall', 'starvation', 'deadlock'].indexOf(unbounded.cause) : -1;
}

export function isExact({ lower, upper }: Answer): boolean {
  return lower !== undefined && lower.cycles === upper?.cycles;
}

export function isFinal(answer: Answer): boolean {
  return answer.unbounded !== undefined || isExact(answer);
}

/** Adds up the delays that have the same reason. */
export function tally(delays: readonly Delay[]): Delay[] {
  const totals = new Map<string, Delay>();
  for (const delay of delays)
    totals.set(delay.reason, { ...delay, cycles: delay.cycles + (totals.get(delay.reason)?.cycles ?? 0) });
  return [...totals.values()];
}

// What the check of a network answers. It is plain data, in which channels are their indices.
import type { Run } from './flits.ts';

/** A message, and the channels that it has taken since its injection. */
export interface Journey {
  readonly type: string;
  readonly source: number;
  readonly destination: number;
  readonly route: readonly number[];
}

export interface DeadEnd {
  readonly verdict: 'dead-end';
  readonly journey: Journey;
}

export interface Livelock {
  readonly verdict: 'livelock';
  /** The way into the loop. */
  readonly journey: Journey;
  readonly loop: readonly number[];
}

/** A blocked message. With packet switching it stands for the packets that fill one channel. */
export interface Worm {
  readonly type: string;
  readonly destination: number;
  /** From its tail to its head. */
  readonly channels: readonly number[];
  readonly waitsFor: readonly number[];
}

export interface NetworkDeadlock {
  readonly verdict: 'deadlock';
  readonly worms: readonly Worm[];
  /** Whether it is proved that no deadlock has fewer. */
  readonly minimal: boolean;
  /** From the empty network into the deadlock, checked against the routing function. */
  readonly run: Run;
}

export interface NetworkFree {
  readonly verdict: 'deadlock-free';
  readonly method: 'acyclic' | 'escape' | 'z3';
  /** Each of these channels drains if those before it do. */
  readonly order: readonly number[];
  /** An SMT-LIB script that is `unsat`, for the channels that are not in the order. */
  readonly script?: string;
}

export interface PossibleDeadlock {
  readonly verdict: 'unknown';
  /** The channels that could not be cleared. */
  readonly suspects: readonly number[];
}

export type NetworkVerdict = (DeadEnd | Livelock | NetworkDeadlock | NetworkFree | PossibleDeadlock) & {
  readonly message: string;
};

/** Taktak's condition for one message type. */
export interface TypeResult {
  readonly type: string;
  readonly status: 'drains' | 'no-escape' | 'possible-deadlock';
  readonly message: string;
}

export type NetworkReport = NetworkVerdict & {
  readonly channels: number;
  /** Present when there are several message types, and the routing has no dead end or livelock. */
  readonly types?: readonly TypeResult[];
};

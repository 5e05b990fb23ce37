// What a check answers. The unions make it impossible to build a verdict without its evidence.
// All of it is plain data, so that it can cross threads.
import type { Channel, FlatPart } from '../netlist/netlist.ts';
import type { Trace } from '../simulation/trace.ts';

export type ChannelRef = Pick<Channel, 'name' | 'wires'>;
export type PartRef = Pick<FlatPart, 'name' | 'place'>;

/** One line of a deadlock's story, such as `"req" holds a request and waits for room in "rsp".` */
export interface Wait {
  readonly text: string;
  readonly part: PartRef;
  readonly waitsFor: readonly PartRef[];
}

export interface Deadlock {
  readonly verdict: 'deadlock';
  /** The engine that found the trace. */
  readonly method: string;
  /** Replayed in the reference interpreter. The state after its last cycle is the trap. */
  readonly trace: Trace;
  /** How that state was shown to be a trap. */
  readonly certificate: 'thawing' | 'exploration' | 'induction';
  /** The watched channels whose packet never transfers. */
  readonly stuck: readonly ChannelRef[];
  /** Those, and the channels along which they wait: what the diagram lights up. */
  readonly dead: readonly ChannelRef[];
  readonly story: readonly Wait[];
}

/** A fact about every reachable state, such as `credits + ingress = outstanding`. */
export interface ShownInvariant {
  readonly text: string;
  readonly parts: readonly PartRef[];
}

/** An SMT-LIB script that must be `unsat`. */
export interface Obligation {
  readonly claim: string;
  readonly script: string;
}

export interface Proof {
  /** The argument, in a sentence. */
  readonly summary: string;
  readonly invariants: readonly ShownInvariant[];
  readonly obligations: readonly Obligation[];
}

export interface DeadlockFree {
  readonly verdict: 'deadlock-free';
  readonly method: string;
  readonly proof: Proof;
}

export interface Unknown {
  readonly verdict: 'unknown';
  readonly reason: string;
  /** Channels that the equations could not clear. The state may well be unreachable. */
  readonly candidate?: readonly ChannelRef[];
}

export type Verdict = Deadlock | DeadlockFree | Unknown;

export type AssertionOutcome =
  | { readonly status: 'proved'; readonly proof: Proof }
  /** The assertion fails in the trace's last cycle. */
  | { readonly status: 'violated'; readonly trace: Trace }
  | { readonly status: 'unknown'; readonly reason: string };

export type AssertionResult = AssertionOutcome & {
  readonly channel: ChannelRef;
  /** `never blocks`, or `always` and the condition. */
  readonly claim: string;
};

export type Starvation =
  /** In the trace's loop the channel offers and never transfers, although it could. */
  | { readonly status: 'found'; readonly channel: ChannelRef; readonly trace: Trace }
  | { readonly status: 'none' }
  | { readonly status: 'unknown' };

export type CheckReport = Verdict & {
  readonly assertions: readonly AssertionResult[];
  readonly starvation: Starvation;
  readonly warnings: readonly string[];
  readonly seconds: number;
};

export function channelRef({ name, wires }: Channel): ChannelRef {
  return { name, wires };
}

export function partRef({ name, place }: FlatPart): PartRef {
  return { name, place };
}

export function unknown(reason: string): Unknown {
  return { verdict: 'unknown', reason };
}

/** The answer, if there is one; otherwise every reason, with the candidate. */
export function combined(verdicts: readonly Verdict[]): Verdict {
  const open = verdicts.filter((result) => result.verdict === 'unknown');
  const [answer, ...more] = verdicts.filter((result) => result.verdict !== 'unknown');
  if (more.some(({ verdict }) => verdict !== answer.verdict))
    throw new Error('Two engines disagree. Please report this fabric.');
  const reason = [...new Set(open.map((result) => result.reason))].join(' ');
  return answer ?? { ...unknown(reason), candidate: open.find((result) => result.candidate)?.candidate };
}

// What every primitive tells the rest of Garland about itself.
import type * as z from 'zod';
import type { ChoiceLabel, CircuitBuilder } from '../circuit/builder.ts';
import type { ChoiceRole, Signal } from '../circuit/circuit.ts';
import type { Type } from '../language/types.ts';
import type { Value } from '../language/values.ts';
import type { Settings } from './settings.ts';
import type { Traffic } from './traffic.ts';

/** A value's number in the netlist's palette. This is what a channel's data signal carries. */
export type Colour = number;

export interface Ports {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export interface Primitive<Schema extends z.ZodType = z.ZodType> {
  readonly title: string;
  readonly help: string;
  readonly schema: Schema;
  ports(part: z.output<Schema>): Ports;
  /** The types written in the part, whose tags the whole diagram may then use. */
  types?(part: z.output<Schema>): string[];
  build(part: z.output<Schema>, settings: Settings): Behaviour;
}

export type Behaviour = SourceBehaviour | SinkBehaviour | QueueBehaviour | JunctionBehaviour;

interface Clocked {
  /** The part's behaviour in one cycle. Everything clocked derives from this. */
  lower(site: Site): Lowered;
}

export type Eagerness = 'fair' | 'eager' | 'dead';

export interface SourceBehaviour extends Clocked {
  readonly role: 'source';
  readonly mode: Eagerness;
  readonly patient: boolean;
  /** Whether it may stay quiet for as long as it likes. */
  readonly pausable: boolean;
  readonly traffic?: Traffic;
  readonly type: Type;
  emits(value: Value): boolean;
  /** Set when time can hold back its next offer, so that proofs do not count on it at once. */
  readonly delayed?: boolean;
}

export interface SinkBehaviour extends Clocked {
  readonly role: 'sink';
  readonly mode: Eagerness;
  readonly traffic?: Traffic;
  /** Set when time can hold back its readiness. */
  readonly delayed?: boolean;
}

export type SyncStyle = 'asynchronous' | 'mesochronous' | 'pausible';

export interface QueueBehaviour extends Clocked {
  readonly role: 'queue';
  /** Set for a sync, whose two sides may be in different clock domains. It clocks its own registers. */
  readonly crossing?: SyncStyle;
  readonly size: number;
  readonly initial: readonly Value[];
  /** Set when a packet or a free slot takes some cycles to show on the other side. */
  readonly delayed?: boolean;
}

export type Arbiter = 'fair' | 'round-robin' | 'priority';

/** One way for packets to cross a junction: these ports transfer together. */
export interface Option {
  readonly reads: readonly number[];
  readonly writes: readonly number[];
  /** Those of `reads` whose packet is only looked at, and stays. */
  readonly keeps?: readonly number[];
}

export function consumes({ reads, keeps }: Option, input: number): boolean {
  return reads.includes(input) && !keeps?.includes(input);
}

export interface Outcome {
  readonly packets: readonly Value[];
  readonly state?: Value;
}

/** A part that stores no packet. It takes at most one of its options in a cycle. */
export interface JunctionBehaviour extends Clocked {
  readonly role: 'junction';
  readonly options: readonly Option[];
  /** What an option writes for the packets that it reads, or nothing if it does not take them. */
  apply(option: number, packets: readonly Value[], state: Value): Outcome | undefined;
  /** A shortcut for a part whose options all pass the same inputs on unchanged: the one option that these packets take. */
  route?(packets: readonly Value[]): number;
  /** Which outputs' `trdy` an output's `irdy` depends on. With the next, this finds handshake loops. */
  readonly irdySees: 'none' | 'others' | 'all';
  /** Which inputs' `irdy` an input's `trdy` depends on. */
  readonly trdySees: 'none' | 'others' | 'all';
  readonly initialState?: Value;
  /** Set for a merge: option k grants input k, and a grant is held while its packet is blocked. */
  readonly arbiter?: Arbiter;
  /** Set when it may refuse a transfer that its options allow. Proofs over firings then do not apply. */
  readonly withholds?: boolean;
}

export interface ChannelSignals {
  readonly irdy: Signal;
  readonly trdy: Signal;
  readonly data: Signal;
}

/** A junction's options as circuits over the data on its inputs. */
export interface OptionTables {
  /** Whether the option takes the present data and state. */
  accepts(option: number): Signal;
  /** The colour that it writes on the k-th of its outputs. */
  result(option: number, k?: number): Signal;
}

/** The packets that are waiting for a sink. */
export interface Demand {
  /** High while a packet may be waiting. It depends on no `trdy`. */
  readonly waiting: Signal;
  /** The queue just before the sink, functions aside. */
  readonly queue?: { readonly arrives: Signal; readonly count: Signal; readonly size: number };
}

/** A part's place in the circuit. */
export interface Site extends OptionTables {
  readonly c: CircuitBuilder;
  readonly name: string;
  readonly inputs: readonly ChannelSignals[];
  readonly outputs: readonly ChannelSignals[];
  /** The colours that can leave by the first output. */
  readonly colours: readonly Colour[];
  /** A queue's initial packets. */
  readonly initial: readonly Colour[];
  /** High on the edges of the clocks of its first input and output. Only a sync needs them. */
  readonly edges: { readonly input: Signal; readonly output: Signal };
  label(role: ChoiceRole): ChoiceLabel;
  demand(): Demand;
}

/** The signals by which a part's state is read. */
export interface Probes {
  /** A queue's occupancy. */
  readonly count?: Signal;
  /** A queue's packets from its head on, or a source's held packet. */
  readonly slots?: readonly Signal[];
  /** A source holds an offer; a sink stays ready; a merge holds its grant for input `held - 1`. */
  readonly held?: Signal;
  /** A state machine's index into its part's `states`. */
  readonly state?: Signal;
  /** For each of a junction's options, whether it is taken. By default, whether its first input transfers. */
  readonly taken?: readonly Signal[];
  /** A controller's input wires, then its output wires. */
  readonly wires?: readonly Signal[];
  /** A source's backlog or a sink's credit is at its limit, which cuts its curve short. */
  readonly saturated?: Signal;
}

export interface Lowered extends Probes {
  /** For each input. */
  readonly trdy: readonly Signal[];
  /** For each output. */
  readonly irdy: readonly Signal[];
  readonly data: readonly Signal[];
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** `a`, `b`, … `z`, `a26`, …: the names of numbered ports. */
export function letters(count: number): string[] {
  return indices(count).map((index) => (index < 26 ? String.fromCharCode(97 + index) : `a${index}`));
}

export function others<T>(items: readonly T[], index: number): T[] {
  return items.filter((_, position) => position !== index);
}

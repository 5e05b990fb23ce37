// The netlist: a diagram made flat, typed and coloured. Every item remembers where it is drawn.
import type { Domain, Place } from '../document/diagram.ts';
import type { Value } from '../language/values.ts';
import type { PrimitiveKind } from '../primitives/catalogue.ts';
import type { Behaviour, Colour } from '../primitives/primitive.ts';

export interface Terminal {
  readonly part: number;
  readonly port: number;
}

/** What is known of a part before colours are propagated. */
export interface FlatPart {
  readonly index: number;
  /** Unique, with the names of its instances before it: `router.west`. */
  readonly name: string;
  readonly kind: PrimitiveKind;
  readonly place: Place;
  readonly behaviour: Behaviour;
  /** The name of its clock domain, unless that is the base clock. */
  readonly domain?: string;
  /** The channel on each port. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** One option of a junction, taken on particular colours. `from` and `to` index the part's `states`. */
export interface Move {
  readonly option: number;
  readonly inputs: readonly Colour[];
  readonly outputs: readonly Colour[];
  readonly from: number;
  readonly to: number;
}

export interface NetPart extends FlatPart {
  /** Everything that a junction might do. */
  readonly moves: readonly Move[];
  /** The states that a state machine might reach, from the initial one on. */
  readonly states: readonly Value[];
  /** A queue's initial packets. */
  readonly initial: readonly Colour[];
}

export interface DataAssertion {
  readonly text: string;
  holds(value: Value): boolean;
}

export interface FlatChannel {
  readonly index: number;
  /** Unique: the outermost name on its wires, or else its writer's, such as `q1.o`. */
  readonly name: string;
  /** The other names that it has on its way through subcircuits. */
  readonly aliases: readonly string[];
  readonly from: Terminal;
  readonly to: Terminal;
  /** The wires that it is drawn as, one for each sheet that it crosses. */
  readonly wires: readonly Place[];
  /** The user's override. */
  readonly watch?: boolean;
  readonly neverBlocks: boolean;
  readonly always: readonly DataAssertion[];
}

export interface Channel extends FlatChannel {
  /** Every colour that might appear on it. */
  readonly colours: readonly Colour[];
  /** Whether a packet that waits here for ever is a deadlock. */
  readonly watched: boolean;
  readonly domain: Domain;
}

export interface Wiring {
  readonly parts: readonly FlatPart[];
  readonly channels: readonly FlatChannel[];
}

export interface Netlist extends Wiring {
  readonly parts: readonly NetPart[];
  readonly channels: readonly Channel[];
  /** The value of each colour. */
  readonly palette: readonly Value[];
  /** The junctions of each region whose handshake is circular. */
  readonly rendezvous: readonly (readonly number[])[];
}

/** The colours that a source or a queue can offer. */
export function offeredColours(netlist: Netlist, part: NetPart): readonly Colour[] {
  return netlist.channels[part.outputs[0]].colours;
}

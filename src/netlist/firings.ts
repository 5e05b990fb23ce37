// Lists the firings of a netlist: the sets of transfers that happen together, between queues, sources and sinks.
import { LimitError } from '../language/errors.ts';
import { append } from '../language/multimap.ts';
import type { Colour, JunctionBehaviour, Option } from '../primitives/primitive.ts';
import type { Move, Netlist, NetPart } from './netlist.ts';

/** An item is `peeked` when it only has to be possible: the key of a match that misses, and all behind it. */
export interface Step {
  readonly part: number;
  readonly move: Move;
  readonly peeked: boolean;
}

/** A packet that leaves a source or a queue, or enters a queue or a sink. */
export interface Packet {
  readonly part: number;
  readonly colour: Colour;
  readonly peeked: boolean;
}

export interface Firing {
  readonly steps: readonly Step[];
  readonly takes: readonly Packet[];
  readonly puts: readonly Packet[];
}

const MAX_WORK = 30_000_000;
const MAX_FIRINGS = 2_000_000;
const MAX_STEPS = 1000;

/** One end of a channel, whose part has yet to agree with the channel's colour. */
interface End {
  readonly channel: number;
  readonly side: 'from' | 'to';
}

export function optionOf(part: NetPart, option: number): Option {
  return (part.behaviour as JunctionBehaviour).options[option];
}

/** Visits the channels on which a firing transfers. */
export function forEachChannel(
  { parts }: Netlist,
  { steps, takes }: Firing,
  visit: (channel: number) => void,
): void {
  for (const { part, peeked } of takes) if (!peeked) visit(parts[part].outputs[0]);
  for (const { part, move, peeked } of steps) {
    if (!peeked)
      for (const port of optionOf(parts[part], move.option).writes) visit(parts[part].outputs[port]);
  }
}

export function channelsOf(netlist: Netlist, firing: Firing): number[] {
  const channels: number[] = [];
  forEachChannel(netlist, firing, (channel) => channels.push(channel));
  return channels;
}

/** Grows each firing outwards from its lowest-numbered origin, by backtracking over the parts' moves. */
export class FiringSearch {
  private readonly colourOn: Int32Array;
  private readonly peekedOn: Uint8Array;
  private readonly stepOf: (Step | undefined)[];
  private readonly movesAt = {
    from: new Map<number, Map<Colour, Move[]>>(),
    to: new Map<number, Map<Colour, Move[]>>(),
  };
  private readonly ends: End[] = [];
  private readonly steps: Step[] = [];
  private readonly takes: Packet[] = [];
  private readonly puts: Packet[] = [];
  private found: Firing[] = [];
  private origin = -1;
  private work = 0;

  constructor(private readonly netlist: Netlist) {
    this.colourOn = new Int32Array(netlist.channels.length).fill(-1);
    this.peekedOn = new Uint8Array(netlist.channels.length);
    this.stepOf = netlist.parts.map(() => undefined);
  }

  /** The firings that start at one of `origins`. */
  firings(origins: readonly NetPart[] = this.netlist.parts): Firing[] {
    this.found = [];
    for (const part of origins) {
      this.origin = part.index;
      if (part.behaviour.role === 'junction') {
        for (const move of part.moves) if (move.inputs.length === 0) this.tryMove(part, move, false, 0);
      } else if (part.behaviour.role !== 'sink') {
        this.seed(part.outputs[0], false, ['from', 'to']);
      }
    }
    return this.found;
  }

  /** Each way in which `channel` can be offering, as what has to be possible on its writer's side. */
  offers(channel: number): Firing[] {
    this.found = [];
    this.seed(channel, true, ['from']);
    return this.found;
  }

  private seed(channel: number, peeked: boolean, sides: End['side'][]): void {
    for (const side of sides) this.ends.push({ channel, side });
    this.peekedOn[channel] = Number(peeked);
    for (const colour of this.netlist.channels[channel].colours) {
      this.colourOn[channel] = colour;
      this.extend(0);
    }
    this.colourOn[channel] = -1;
    this.ends.length = 0;
  }

  private extend(next: number): void {
    if (++this.work > MAX_WORK || this.found.length > MAX_FIRINGS || this.steps.length > MAX_STEPS) {
      throw new LimitError(
        'There are too many ways for packets to cross the logic between queues. Add queues to it.',
      );
    }
    if (next === this.ends.length) {
      this.found.push({ steps: this.steps.slice(), takes: this.takes.slice(), puts: this.puts.slice() });
      return;
    }
    const { channel, side } = this.ends[next];
    const { part: index, port } = this.netlist.channels[channel][side];
    const part = this.netlist.parts[index];
    const colour = this.colourOn[channel];
    const peeked = this.peekedOn[channel] === 1;
    const { behaviour } = part;
    if (behaviour.role !== 'junction') {
      if (behaviour.role === 'sink' && behaviour.mode === 'dead') return;
      if (side === 'from' && !peeked && index < this.origin) return;
      const packets = side === 'from' ? this.takes : this.puts;
      packets.push({ part: index, colour, peeked });
      this.extend(next + 1);
      packets.pop();
      return;
    }
    const step = this.stepOf[index];
    if (step) {
      // The move was checked against this channel when it was chosen, if it uses the channel at all.
      const { reads, writes } = optionOf(part, step.move.option);
      if ((side === 'from' ? writes : reads).includes(port)) this.extend(next + 1);
      return;
    }
    for (const move of this.movesFor(channel, side).get(colour) ?? []) {
      if (move.inputs.length > 0 || peeked || index >= this.origin)
        this.tryMove(part, move, peeked, next + 1);
    }
  }

  private tryMove(part: NetPart, move: Move, peeked: boolean, next: number): void {
    const { reads, writes, keeps } = optionOf(part, move.option);
    const mark = this.ends.length;
    const fits =
      reads.every((port, k) =>
        this.assign(part.inputs[port], 'from', move.inputs[k], peeked || !!keeps?.includes(port)),
      ) && writes.every((port, k) => this.assign(part.outputs[port], 'to', move.outputs[k], peeked));
    if (fits) {
      const step = { part: part.index, move, peeked };
      this.stepOf[part.index] = step;
      this.steps.push(step);
      this.extend(next);
      this.steps.pop();
      this.stepOf[part.index] = undefined;
    }
    while (this.ends.length > mark) this.colourOn[(this.ends.pop() as End).channel] = -1;
  }

  private assign(channel: number, side: End['side'], colour: Colour, peeked: boolean): boolean {
    if (this.colourOn[channel] >= 0)
      return this.colourOn[channel] === colour && this.peekedOn[channel] === Number(peeked);
    this.colourOn[channel] = colour;
    this.peekedOn[channel] = Number(peeked);
    this.ends.push({ channel, side });
    return true;
  }

  /** The moves of the part at one end of `channel`, by the colour that they have on it. */
  private movesFor(channel: number, side: End['side']): Map<Colour, Move[]> {
    let byColour = this.movesAt[side].get(channel);
    if (byColour) return byColour;
    byColour = new Map();
    this.movesAt[side].set(channel, byColour);
    const { part: index, port } = this.netlist.channels[channel][side];
    const part = this.netlist.parts[index];
    for (const move of part.moves) {
      const { reads, writes } = optionOf(part, move.option);
      const colour = side === 'from' ? move.outputs[writes.indexOf(port)] : move.inputs[reads.indexOf(port)];
      if (colour !== undefined) append(byColour, colour, move);
    }
    return byColour;
  }
}

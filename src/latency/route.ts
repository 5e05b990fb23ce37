// Works out where a packet can go between two channels, and what it can turn into on the way.
import type { Question } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import { append } from '../language/multimap.ts';
import { suggestion } from '../language/nearest.ts';
import { show, tagOf } from '../language/values.ts';
import { channelNamed } from '../netlist/elaborate.ts';
import type { Channel, Netlist, NetPart } from '../netlist/netlist.ts';
import type { Colour } from '../primitives/primitive.ts';
import { type Handover, handoversOf, remembers } from './handovers.ts';
import { journeyText } from './wording.ts';

/** A step between two places, each a colour on a channel. */
export interface Leg {
  readonly from: number;
  readonly to: number;
  /** The queue that it crosses, if any. */
  readonly queue?: number;
}

export interface Route {
  /** The colours that start a journey, by channel. */
  readonly starts: ReadonlyMap<number, ReadonlySet<Colour>>;
  readonly ends: ReadonlySet<number>;
  /** The colours on each channel that a followed packet can have, and still reach an end. */
  readonly colours: readonly ReadonlySet<Colour>[];
  /** Every step that a followed packet can take. */
  readonly legs: readonly Leg[];
  /** For each part and each of its options. */
  readonly handovers: readonly (readonly (readonly Handover[])[])[];
  /** The state machines that may keep the packet in mind between reading it and writing its answer. */
  readonly keepers: ReadonlySet<number>;
}

/** Throws `InputError` if the question names something unknown, or no packet can make the journey. */
export function routeOf(netlist: Netlist, question: Question): Route {
  const from = question.from === undefined ? sourceChannels(netlist) : [channelNamed(netlist, question.from)];
  const to = question.to === undefined ? sinkChannels(netlist) : [channelNamed(netlist, question.to)];
  if (question.from !== undefined && question.to !== undefined && from[0] === to[0]) {
    throw new InputError(`A journey needs two different channels, but both are "${from[0].name}".`);
  }
  const starts = startingColours(netlist, from, question.colour);
  const ends = new Set(to.map(({ index }) => index));
  for (const throughTokens of [false, true]) {
    const handovers = netlist.parts.map((part) => handoversOf(part, throughTokens));
    const route = new Passages(netlist, handovers).between(starts, ends);
    if (route.starts.size > 0) return route;
  }
  throw new InputError(`No packet can get ${journeyText(question)}.`);
}

function sourceChannels({ parts, channels }: Netlist): Channel[] {
  return channels.filter(({ from }) => {
    const { behaviour } = parts[from.part];
    return behaviour.role === 'source' && !behaviour.patient;
  });
}

function sinkChannels({ parts, channels }: Netlist): Channel[] {
  return channels.filter(({ to }) => parts[to.part].behaviour.role === 'sink');
}

/** A colour is named as it is shown, or by its tag. */
function startingColours({ palette }: Netlist, from: readonly Channel[], wanted?: string): Route['starts'] {
  const namesOf = (colour: Colour): string[] => [show(palette[colour]), tagOf(palette[colour]) ?? []].flat();
  const squeezed = (text: string): string => text.replace(/\s/g, '');
  const fits = (colour: Colour): boolean =>
    wanted === undefined || namesOf(colour).some((name) => squeezed(name) === squeezed(wanted));
  const present = from.flatMap((channel) => channel.colours);
  if (wanted !== undefined && !present.some(fits)) {
    const hint = suggestion(wanted, present.flatMap(namesOf));
    throw new InputError(`No packet starts with the colour "${wanted}".${hint}`);
  }
  return new Map(from.map(({ index, colours }) => [index, new Set(colours.filter(fits))]));
}

/** A graph whose nodes are a colour on a channel, or a packet in a state machine's mind. */
class Passages {
  private readonly onward = new Map<number, Leg[]>();
  private readonly backward = new Map<number, number[]>();

  constructor(
    private readonly netlist: Netlist,
    private readonly handovers: Route['handovers'],
  ) {
    for (const part of netlist.parts) {
      if (part.behaviour.role === 'junction') this.addJunction(part);
      if (part.behaviour.role !== 'queue') continue;
      const [[input], [output]] = [part.inputs, part.outputs];
      for (const colour of netlist.channels[input].colours)
        this.link(this.on(input, colour), this.on(output, colour), part.index);
    }
  }

  between(starts: Route['starts'], ends: Route['ends']): Route {
    const { parts, channels } = this.netlist;
    const goals = new Set([...ends].flatMap((end) => this.allOn(end, channels[end].colours)));
    const promising = new Set(goals);
    for (const node of promising) for (const before of this.backward.get(node) ?? []) promising.add(before);

    const viable = (node: number): boolean => promising.has(node);
    const used = new Set(
      [...starts].flatMap(([start, colours]) => this.allOn(start, colours)).filter(viable),
    );
    const legs: Leg[] = [];
    for (const node of used) {
      for (const leg of goals.has(node) ? [] : (this.onward.get(node) ?? [])) {
        if (!viable(leg.to)) continue;
        used.add(leg.to);
        legs.push(leg);
      }
    }
    const usedOn = (channel: number, colours: Iterable<Colour>): Set<Colour> =>
      new Set([...colours].filter((colour) => used.has(this.on(channel, colour))));
    const opening = [...starts].map(([start, colours]) => [start, usedOn(start, colours)] as const);
    return {
      starts: new Map(opening.filter(([, colours]) => colours.size > 0)),
      ends,
      colours: channels.map(({ index, colours }) => usedOn(index, colours)),
      legs,
      handovers: this.handovers,
      keepers: new Set(parts.filter((part) => used.has(inMindOf(part))).map((part) => part.index)),
    };
  }

  private addJunction(part: NetPart): void {
    if (part.behaviour.role !== 'junction') return;
    for (const move of part.moves) {
      const { reads, writes } = part.behaviour.options[move.option];
      const read = (port: number): number => this.on(part.inputs[port], move.inputs[reads.indexOf(port)]);
      const written = (port: number): number =>
        this.on(part.outputs[port], move.outputs[writes.indexOf(port)]);
      for (const { input, output } of this.handovers[part.index][move.option])
        this.link(read(input), written(output));
      if (remembers(part, move)) for (const port of reads) this.link(read(port), inMindOf(part));
      if (part.states.length > 1) for (const port of writes) this.link(inMindOf(part), written(port));
    }
  }

  private link(from: number, to: number, queue?: number): void {
    append(this.onward, from, { from, to, queue });
    append(this.backward, to, from);
  }

  private on(channel: number, colour: Colour): number {
    return channel * this.netlist.palette.length + colour;
  }

  private allOn(channel: number, colours: Iterable<Colour>): number[] {
    return [...colours].map((colour) => this.on(channel, colour));
  }
}

function inMindOf(part: NetPart): number {
  return -1 - part.index;
}

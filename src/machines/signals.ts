// The conditions on a cycle that goals and properties can name, and the fairness under which they are judged.

import { CircuitBuilder } from '../circuit/builder.ts';
import { bitsFor, type Signal } from '../circuit/circuit.ts';
import { type Duty, owedDuties } from '../deadlock/fairness.ts';
import { InputError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import { keyOf, tagOf, type Value } from '../language/values.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { Channel, Netlist, NetPart } from '../netlist/netlist.ts';
import { wiresOf } from '../primitives/controller.ts';
import { type Colour, indices } from '../primitives/primitive.ts';
import { blockAt, type Design, refOf } from './blocks.ts';
import { edgeOf, held } from './clocks.ts';
import type { Condition } from './cycles.ts';

export class Signals {
  private readonly named = new Map<string, { condition: Condition; edge: Signal }>();

  constructor(design: Design) {
    for (const channel of design.netlist.channels) {
      const own = channelSignals(design, channel);
      for (const name of [channel.name, ...channel.aliases])
        this.add(`${name}.`, own, design.edges[channel.index]);
    }
    for (const part of design.netlist.parts)
      this.add(`${part.name}.`, partSignals(design, part), edgeOf(design, part));
    for (const part of design.netlist.parts)
      this.add('', controllerWires(design, part), edgeOf(design, part));
  }

  get names(): string[] {
    return [...this.named.keys()];
  }

  has(name: string): boolean {
    return this.named.has(name);
  }

  get(name: string): Condition {
    const { condition, edge } = this.entry(name);
    return held(condition, edge);
  }

  /** The edge of its clock. */
  edge(name: string): Signal {
    return this.entry(name).edge;
  }

  private entry(name: string): { condition: Condition; edge: Signal } {
    const entry = this.named.get(name);
    if (entry) return entry;
    const hint =
      suggestion(name, this.names) || ' Signals are written like a.transfers, a.blocked or q.full.';
    throw new InputError(`There is no signal "${name}".${hint}`);
  }

  private add(prefix: string, signals: readonly Named[], edge: Signal): void {
    for (const [name, condition] of signals)
      if (!this.named.has(prefix + name)) this.named.set(prefix + name, { condition, edge });
  }
}

type Named = readonly [name: string, condition: Condition];

export function negation(condition: Condition): Condition {
  return (c) => c.not(condition(c));
}

export function transfers({ channels }: Fabric, { index }: Channel): Condition {
  return (c) => c.and(channels[index].irdy, channels[index].trdy);
}

export function blocked({ channels }: Fabric, { index }: Channel): Condition {
  return (c) => c.and(channels[index].irdy, c.not(channels[index].trdy));
}

/** The channel offers a packet that is `wanted`. */
export function offers(
  fabric: Fabric,
  channel: Channel,
  wanted: (value: Value, colour: Colour) => boolean,
): Condition {
  const { irdy, data } = fabric.channels[channel.index];
  const colours = channel.colours.filter((colour) => wanted(fabric.netlist.palette[colour], colour));
  return (c) => c.and(irdy, c.table(data, new Map(colours.map((colour) => [colour, 1]))));
}

/** Numbers packets from 1 on, by value, so that the channels of two netlists can be compared. */
export class PacketCode {
  readonly width: number;
  private readonly numbers: Map<string, number>;

  constructor(values: readonly Value[]) {
    this.numbers = new Map([...new Set(values.map(keyOf))].map((key, k) => [key, k + 1]));
    this.width = bitsFor(this.size + 1);
  }

  get size(): number {
    return this.numbers.size;
  }

  /** The number of the packet on offer, the highest bit first: 0 for none, and `size + 1` for a stranger. */
  bits(fabric: Fabric, channel: Channel): Condition[] {
    const numberOf = (value: Value): number => this.numbers.get(keyOf(value)) ?? this.size + 1;
    return indices(this.width)
      .reverse()
      .map((bit) => offers(fabric, channel, (value) => ((numberOf(value) >> bit) & 1) === 1));
  }
}

export function valuesOn({ palette }: Netlist, { colours }: Channel): Value[] {
  return colours.map((colour) => palette[colour]);
}

/** The fairness under which starvation is judged, as pairs of conditions. */
export function fairnessOf(fabric: Fabric): [Condition, Condition][] {
  const built = new WeakMap<CircuitBuilder, Duty[]>();
  const duties = (c: CircuitBuilder): Duty[] => {
    const pairs = built.get(c) ?? owedDuties(c, fabric);
    built.set(c, pairs);
    return pairs;
  };
  return duties(new CircuitBuilder(fabric.circuit)).map((_, k) => [
    (c) => duties(c)[k][0],
    (c) => duties(c)[k][1],
  ]);
}

function channelSignals(fabric: Fabric, channel: Channel): Named[] {
  const { irdy, trdy } = fabric.channels[channel.index];
  const tags = new Set(valuesOn(fabric.netlist, channel).flatMap((value) => tagOf(value) ?? []));
  return [
    ['irdy', () => irdy],
    ['trdy', () => trdy],
    ['transfers', transfers(fabric, channel)],
    ['blocked', blocked(fabric, channel)],
    ['idle', (c) => c.not(irdy)],
    ...[...tags].map(
      (tag): Named => [`offers.${tag}`, (c) => offers(fabric, channel, (value) => tagOf(value) === tag)(c)],
    ),
  ];
}

function partSignals(design: Design, part: NetPart): Named[] {
  const { behaviour, kind, index } = part;
  const { count, state } = design.probes[index];
  if (behaviour.role === 'queue' && count !== undefined) {
    return [
      ['empty', (c) => c.is(count, 0)],
      ['full', (c) => c.is(count, behaviour.size)],
    ];
  }
  if (kind !== 'machine' || state === undefined) return controllerWires(design, part);
  return blockAt(design.diagram, refOf(design.diagram, part)).states.map(({ name }) => [
    name,
    (c) => c.or(...part.states.flatMap((value, k) => (tagOf(value) === name ? [c.is(state, k)] : []))),
  ]);
}

function controllerWires({ diagram, probes }: Design, part: NetPart): Named[] {
  const { wires } = probes[part.index];
  const block = wires && blockAt(diagram, refOf(diagram, part));
  if (!wires || block?.kind !== 'controller') return [];
  const { inputs, outputs } = wiresOf(block);
  return [...inputs, ...outputs].map((name, k) => [name, () => wires[k]]);
}

// What a fabric's module calls its ports, registers and constants. A test bench or an assertion starts from this.
import { bitsFor, type Signal } from '../../circuit/circuit.ts';
import { show, type Value } from '../../language/values.ts';
import type { Fabric } from '../../netlist/lower.ts';
import { Identifiers, legal } from './identifiers.ts';

/** Named constants for the values of a signal: the colours, or a state machine's states. */
export interface Vocabulary {
  readonly width: number;
  readonly names: readonly string[];
  readonly values: readonly Value[];
}

export interface Net {
  readonly name: string;
  readonly width: number;
  readonly signal: Signal;
  readonly vocabulary?: Vocabulary;
}

export interface ChannelNets {
  readonly stem: string;
  readonly irdy: Net;
  readonly trdy: Net;
  /** Absent where only one colour can appear. */
  readonly data?: Net;
}

/** Its lists are indexed like the fabric's. */
export interface ModuleInterface {
  readonly name: string;
  readonly identifiers: Identifiers;
  readonly channels: readonly ChannelNets[];
  readonly choices: readonly Net[];
  readonly registers: readonly Net[];
  readonly colours: Vocabulary;
  /** By the state machine's part. */
  readonly states: ReadonlyMap<number, Vocabulary>;
  readonly vocabularies: ReadonlyMap<Signal, Vocabulary>;
}

export function interfaceOf(fabric: Fabric, title: string): ModuleInterface {
  const { netlist, circuit } = fabric;
  const identifiers = new Identifiers();
  const name = identifiers.claimStem(`${title.toLowerCase()} fabric`, ['', '_bench']);
  const stems = netlist.channels.map((channel) =>
    identifiers.claimStem(channel.name, ['_irdy', '_trdy', '_data']),
  );
  const vocabulary = (prefix: string, values: readonly Value[]): Vocabulary => ({
    width: bitsFor(Math.max(0, values.length - 1)),
    names: values.map((value) => identifiers.claim(constantName(prefix, value))),
    values,
  });
  const colours = vocabulary('', netlist.palette);
  const machines = netlist.parts.filter((part) => part.states.length > 1);
  const states = new Map(machines.map((part) => [part.index, vocabulary(`${part.name}.`, part.states)]));
  const vocabularies = spread(fabric, colours, states);

  const net = ({ name: text, signal }: { name: string; signal: Signal }): Net => {
    const known = vocabularies.get(signal);
    const width = Math.max(known?.width ?? 1, bitsFor(circuit.gates[signal].max));
    return { name: identifiers.claim(text), width, signal, vocabulary: known };
  };
  const channels = fabric.channels.map(({ irdy, trdy, data }, index): ChannelNets => {
    const stem = stems[index];
    const varies = netlist.channels[index].colours.length > 1;
    return {
      stem,
      irdy: { name: `${stem}_irdy`, width: 1, signal: irdy },
      trdy: { name: `${stem}_trdy`, width: 1, signal: trdy },
      data: varies
        ? { name: `${stem}_data`, width: colours.width, signal: data, vocabulary: colours }
        : undefined,
    };
  });
  const [choices, registers] = [circuit.choices.map(net), circuit.registers.map(net)];
  return { name, identifiers, channels, choices, registers, colours, states, vocabularies };
}

export function netsOf({ irdy, trdy, data }: ChannelNets): Net[] {
  return data ? [irdy, trdy, data] : [irdy, trdy];
}

/** Such as `wire [2:0] name`. */
export function declaration(kind: string, { name, width }: Pick<Net, 'name' | 'width'>): string {
  return `${kind} ${width > 1 ? `[${width - 1}:0] ` : ''}${name}`;
}

function constantName(prefix: string, value: Value): string {
  const text = legal(prefix + show(value).replace(/-(?=\d)/g, 'minus')).replace(/^_+|_+$/g, '');
  return (/^[a-z]/i.test(text) ? text : `value_${text}`).toUpperCase();
}

/** Follows data and states back through the multiplexers and registers that they come from. */
function spread(
  { circuit: { gates, registers }, channels, probes }: Fabric,
  colours: Vocabulary,
  states: ReadonlyMap<number, Vocabulary>,
): Map<Signal, Vocabulary> {
  const known = new Map<Signal, Vocabulary>();
  const learn = (signal: Signal | undefined, vocabulary: Vocabulary): void => {
    if (signal !== undefined && gates[signal].op !== 'constant' && !known.has(signal))
      known.set(signal, vocabulary);
  };
  for (const [part, vocabulary] of states) learn(probes[part].state, vocabulary);
  for (const { data } of channels) learn(data, colours);
  for (const slot of probes.flatMap(({ slots = [] }) => slots)) learn(slot, colours);
  const nexts = new Map(registers.map(({ signal, next }) => [signal, next]));
  for (const [signal, vocabulary] of known) {
    const { op, operands } = gates[signal];
    for (const origin of op === 'mux' ? operands.slice(1) : [nexts.get(signal)]) learn(origin, vocabulary);
  }
  return known;
}

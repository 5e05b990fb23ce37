// Writes each part of a netlist as MaDL instances.
import { type NetPart, offeredColours } from '../../../netlist/netlist.ts';
import type { PrimitiveKind } from '../../../primitives/catalogue.ts';
import {
  type Colour,
  indices,
  type JunctionBehaviour,
  type QueueBehaviour,
  type SinkBehaviour,
  type SourceBehaviour,
} from '../../../primitives/primitive.ts';
import { writeJoin } from './joins.ts';
import { type Network, tree } from './network.ts';
import { loaderProcess, machineProcess } from './processes.ts';

type Writer = (part: NetPart, network: Network) => void;

/** For a part that is one instance. */
function single(call: (part: NetPart, network: Network, inputs: string[]) => string): Writer {
  return (part, network) =>
    network.add(call(part, network, network.inputs(part)), network.outputs(part), part);
}

function source(part: NetPart, network: Network): string {
  const { mode, patient, delayed } = part.behaviour as SourceBehaviour;
  if (mode === 'eager' || delayed)
    network.differs('A source that is eager or follows a curve is fair', part.name);
  const type = network.declarations.type(part.name, offeredColours(network.netlist, part));
  return `${patient || mode === 'dead' ? 'PatientSource' : 'Source'}(${type})`;
}

function sink(part: NetPart, network: Network, [i]: string[]): string {
  const { mode, delayed } = part.behaviour as SinkBehaviour;
  if (mode === 'eager' || delayed)
    network.differs('A sink that is eager or has a deadline is fair', part.name);
  return `${mode === 'dead' ? 'DeadSink' : 'Sink'}(${i})`;
}

function queue(part: NetPart, network: Network, [i]: string[]): string {
  const { size } = part.behaviour as QueueBehaviour;
  if (part.initial.length === 0) return `Queue(${size}, ${i})`;
  network.differs('A queue starts empty, and a process loads its initial packets', part.name);
  return `Queue(${size}, ${loaderProcess(part, network.declarations)}(${i}))`;
}

function tableOf({ moves }: NetPart, output: number): Map<Colour, Colour> {
  return new Map(moves.map(({ inputs, outputs }) => [inputs[0], outputs[output]]));
}

function fork(part: NetPart, network: Network): void {
  const outputs = network.outputs(part);
  const tables = outputs.map((_, k) => tableOf(part, k));
  const copies = tables.map((table, k) =>
    [...table].every(([from, to]) => from === to) ? outputs[k] : network.inner(part),
  );
  network.add(`Fork(${network.inputs(part)})`, copies, part);
  for (const [k, copy] of copies.entries()) {
    if (copy !== outputs[k])
      network.add(`Function(${network.declarations.function(part.name, tables[k])}, ${copy})`, [outputs[k]]);
  }
}

function readBy({ moves }: NetPart, option: number): (readonly Colour[])[] {
  return moves.filter((move) => move.option === option).map(({ inputs }) => inputs);
}

function router(part: NetPart, network: Network, [i]: string[]): string {
  const { declarations } = network;
  const cases = indices(part.outputs.length - 1).map((option) => {
    const colours = readBy(part, option).flat();
    return colours.length === 1
      ? declarations.constant(colours[0])
      : declarations.predicate(part.name, colours, network.coloursOn(part, 0));
  });
  return `Switch(${i}, ${cases.join(', ')}, otherwise)`;
}

function merge(part: NetPart, network: Network, inputs: string[]): string {
  if ((part.behaviour as JunctionBehaviour).arbiter !== 'fair')
    network.differs('A round-robin or priority arbiter is any fair one', part.name);
  if (inputs.length > 2) network.differs('A merge of more than two inputs is a tree of merges', part.name);
  return tree('Merge', inputs);
}

/** MaDL's predicate takes the packet before the key. */
function matching(
  part: NetPart,
  network: Network,
  keys: number,
  matches: readonly (readonly Colour[])[],
): string {
  const coloursOn = (ports: number[]): Colour[] => [
    ...new Set(ports.flatMap((port) => network.coloursOn(part, port))),
  ];
  const ports = indices(part.inputs.length);
  const pairs = matches.map(([key, packet]) => [packet, key]);
  return network.declarations.relation(
    part.name,
    pairs,
    coloursOn(ports.slice(keys)),
    coloursOn(ports.slice(0, keys)),
  );
}

function joitch(part: NetPart, network: Network, inputs: string[]): string {
  const [firsts, seconds] = [0, 1].map((port) => network.coloursOn(part, port));
  const cases = indices(part.outputs.length / 2).map((option) =>
    network.declarations.relation(part.name, readBy(part, option), firsts, seconds),
  );
  return `Joitch(${[...inputs, ...cases].join(', ')})`;
}

/** A kind that is not here has no counterpart in MaDL. */
export const WRITERS: Partial<Record<PrimitiveKind, Writer>> = {
  source: single(source),
  sink: single(sink),
  queue: single(queue),
  sync: single((part, network, inputs) => {
    network.differs('A sync is a plain queue', part.name);
    return queue(part, network, inputs);
  }),
  function: single(
    (part, { declarations }, [i]) => `Function(${declarations.function(part.name, tableOf(part, 0))}, ${i})`,
  ),
  fork,
  join: writeJoin,
  switch: single(router),
  merge: single(merge),
  machine: single((part, network, inputs) => `${machineProcess(part, network)}(${inputs.join(', ')})`),
  balancer: single((_part, _network, [i]) => `LoadBalancer(${i})`),
  match: single(
    (part, network, inputs) => `Match(${matching(part, network, 1, readBy(part, 0))}, ${inputs.join(', ')})`,
  ),
  multimatch: single((part, network, inputs) => {
    const matches = part.moves.map((move) => move.inputs);
    return `MultiMatch(${matching(part, network, part.outputs.length, matches)}, ${inputs.join(', ')})`;
  }),
  joitch: single(joitch),
};

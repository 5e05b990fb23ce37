// Groups the colours on each channel that nothing downstream tells apart, and keeps one of each group.
// The smaller netlist has the same handshakes in every cycle as the one that it came from.

import { optionOf } from '../netlist/firings.ts';
import type { Move, Netlist, NetPart } from '../netlist/netlist.ts';
import type { Colour } from '../primitives/primitive.ts';

export interface Grouping {
  readonly netlist: Netlist;
  /** The colour that stands for `colour` on a channel. */
  representative(channel: number, colour: Colour): Colour;
}

/** So many moves come from routing on the colours, where grouping costs more than it saves. */
const MAX_MOVES = 200_000;

type Partition = Map<Colour, Colour>;

export function groupColours(netlist: Netlist): Grouping {
  const { parts, channels } = netlist;
  const ungrouped: Grouping = { netlist, representative: (_, colour) => colour };
  if (parts.reduce((total, { moves }) => total + moves.length, 0) > MAX_MOVES) return ungrouped;
  const owner = channels.map(({ index }) => endOfQueues(netlist, index));
  const partitions = refine(netlist, owner);
  const representative = (channel: number, colour: Colour): Colour =>
    partitions[owner[channel]].get(colour) ?? colour;
  const kept = channels.map(({ index, colours }) => [
    ...new Set(colours.map((colour) => representative(index, colour))),
  ]);
  if (channels.every(({ index, colours }) => kept[index].length === colours.length)) {
    return ungrouped;
  }

  const groupPart = (part: NetPart): NetPart => {
    const moves = part.moves.flatMap((move): Move[] => {
      const { reads, writes } = optionOf(part, move.option);
      if (move.inputs.some((colour, k) => representative(part.inputs[reads[k]], colour) !== colour))
        return [];
      const outputs = move.outputs.map((colour, k) => representative(part.outputs[writes[k]], colour));
      return [outputs.every((colour, k) => colour === move.outputs[k]) ? move : { ...move, outputs }];
    });
    return { ...part, moves, initial: part.initial.map((colour) => representative(part.outputs[0], colour)) };
  };
  const grouped = channels.map((channel) => ({ ...channel, colours: kept[channel.index] }));
  return { netlist: { ...netlist, parts: parts.map(groupPart), channels: grouped }, representative };
}

/** A queue cannot rename a colour, so a row of queues shares the partition of the channel after it. */
function endOfQueues({ parts, channels }: Netlist, start: number): number {
  const row = new Set([start]);
  for (const channel of row) {
    const { behaviour, outputs } = parts[channels[channel].to.part];
    if (behaviour.role !== 'queue') return channel;
    row.add(outputs[0]);
  }
  return Math.min(...row);
}

/** Starts with one group on each channel, and splits against the flow until every reader is content. */
function refine(netlist: Netlist, owner: readonly number[]): Partition[] {
  const { parts, channels, palette } = netlist;
  const partitions = channels.map(
    ({ index, colours }): Partition =>
      new Map(owner[index] === index ? colours.map((colour) => [colour, colours[0]]) : []),
  );
  const writers = channels.map((): number[] => []);
  for (const { index, from, always } of channels) {
    if (parts[from.part].behaviour.role === 'junction') writers[owner[index]].push(from.part);
    if (always.length === 0) continue;
    const verdicts = channels[index].colours.map(
      (colour) => [colour, always.map(({ holds }) => holds(palette[colour])).join()] as const,
    );
    split(partitions[owner[index]], new Map(verdicts));
  }

  const waiting = new Set(
    parts
      .filter(({ behaviour }) => behaviour.role === 'junction')
      .map(({ index }) => index)
      .reverse(),
  );
  for (const index of waiting) {
    waiting.delete(index);
    const part = parts[index];
    const after = part.outputs.map((channel) => partitions[owner[channel]]);
    for (const [port, behaviours] of treatments(part, after).entries()) {
      if (split(partitions[part.inputs[port]], behaviours))
        for (const writer of writers[part.inputs[port]]) waiting.add(writer);
    }
  }
  return partitions;
}

/** For each input and colour, a text that tells all that the part does with it. */
function treatments(part: NetPart, after: readonly Partition[]): Map<Colour, string | number>[] {
  const byPort = part.inputs.map(() => new Map<Colour, string | number>());
  const options = part.behaviour.role === 'junction' ? part.behaviour.options.length : 0;
  for (const { option, inputs, outputs, from, to } of part.moves) {
    const { reads, writes } = optionOf(part, option);
    const plain = reads.length === 1 && writes.length === 1 && part.states.length === 0;
    for (const [k, port] of reads.entries()) {
      // Most moves are plain, and a number is far cheaper than a text.
      const treatment = plain
        ? (after[writes[0]].get(outputs[0]) ?? 0) * options + option
        : `${option} ${inputs.with(k, -1)} ${from} ${to} ${outputs.map((colour, w) => after[writes[w]].get(colour))}`;
      const earlier = byPort[port].get(inputs[k]);
      byPort[port].set(inputs[k], earlier === undefined ? treatment : `${earlier};${treatment}`);
    }
  }
  return byPort;
}

function split(partition: Partition, treatment: ReadonlyMap<Colour, string | number>): boolean {
  const groups = new Map<Colour, Map<string | number | undefined, Colour>>();
  let changed = false;
  for (const [colour, group] of partition) {
    const subgroups = groups.get(group) ?? new Map();
    groups.set(group, subgroups);
    const key = treatment.get(colour);
    if (!subgroups.has(key)) subgroups.set(key, colour);
    if (subgroups.get(key) === group) continue;
    partition.set(colour, subgroups.get(key));
    changed = true;
  }
  return changed;
}

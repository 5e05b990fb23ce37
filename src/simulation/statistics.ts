// What a run's meters say, and where they show the fabric backing up.
import { TOKEN } from '../language/values.ts';
import { type Netlist, type NetPart, offeredColours } from '../netlist/netlist.ts';
import { injects, timedChannels } from './ages.ts';
import { type Distribution, Histogram } from './histogram.ts';

export interface ChannelCounts {
  readonly transfers: number;
  /** The cycles in which it offered a packet that was not taken. */
  readonly blocked: number;
}

/** Plain data. */
export interface Statistics {
  readonly cycles: number;
  readonly channels: readonly ChannelCounts[];
  /** By the queue's part: how many packets it held at the start of each cycle. */
  readonly occupancy: ReadonlyMap<number, Distribution>;
  /** By channel: how many cycles ago each packet that crossed it left its source. */
  readonly latency: ReadonlyMap<number, Distribution>;
}

/** Where latency is measured: at the sinks, but not those that only swallow tokens, such as spent credits. */
export function sinkChannels(netlist: Netlist): number[] {
  const { parts, channels, palette } = netlist;
  const sources = parts.filter((part) => part.behaviour.role === 'source');
  const coloursOf = (some: readonly NetPart[]): Set<number> =>
    new Set(some.flatMap((part) => offeredColours(netlist, part)));
  const [traffic, tokens] = [
    coloursOf(sources.filter(injects)),
    coloursOf(sources.filter((part) => !injects(part))),
  ];
  const isPayload = (colour: number): boolean =>
    traffic.has(colour) || !(tokens.has(colour) || palette[colour] === TOKEN);
  const all = parts.filter((part) => part.behaviour.role === 'sink').map((part) => part.inputs[0]);
  const ends = all.filter((channel) => channels[channel].colours.some(isPayload));
  return ends.length > 0 ? ends : all;
}

export function overallLatency({ latency }: Statistics): Distribution | undefined {
  const all = new Histogram();
  for (const { bins } of latency.values()) for (const [value, count] of bins) all.add(value, count);
  return all.distribution();
}

/** Tokens wait by design, so blocking is news only where traffic flows. A closed fabric has no such distinction. */
export function trafficChannels(netlist: Netlist): Set<number> {
  const timed = timedChannels(netlist);
  return timed.size > 0 ? timed : new Set(netlist.channels.keys());
}

/** A part at which backpressure starts. */
export interface Bottleneck {
  readonly part: number;
  /** The share of cycles in which its most blocked input was blocked, less that of its most blocked output. */
  readonly pressure: number;
}

/** Less than this is noise. */
const LEAST_PRESSURE = 0.01;

export function bottleneckOf(netlist: Netlist, { cycles, channels }: Statistics): Bottleneck | undefined {
  const traffic = trafficChannels(netlist);
  const worst = (ports: readonly number[]): number =>
    Math.max(
      0,
      ...ports.filter((channel) => traffic.has(channel)).map((channel) => channels[channel].blocked),
    );
  return netlist.parts
    .map(({ index, inputs, outputs }) => ({
      part: index,
      pressure: (worst(inputs) - worst(outputs)) / cycles,
    }))
    .filter(({ pressure }) => pressure >= LEAST_PRESSURE)
    .sort((a, b) => b.pressure - a.pressure)[0];
}

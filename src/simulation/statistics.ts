// What a run's meters say, and where they show the fabric backing up.
import type { Netlist } from '../netlist/netlist.ts';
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

export function sinkChannels({ parts }: Netlist): number[] {
  return parts.filter((part) => part.behaviour.role === 'sink').map((part) => part.inputs[0]);
}

export function overallLatency({ latency }: Statistics): Distribution | undefined {
  const all = new Histogram();
  for (const { bins } of latency.values()) for (const [value, count] of bins) all.add(value, count);
  return all.distribution();
}

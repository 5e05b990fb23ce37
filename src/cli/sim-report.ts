// What `garland sim` prints.
import type { Jam } from '../deadlock/lookout.ts';
import type { SimulationResult } from '../library/results.ts';
import type { Netlist } from '../netlist/netlist.ts';
import type { Distribution } from '../simulation/histogram.ts';
import { bottleneckOf, type Statistics } from '../simulation/statistics.ts';
import { columns } from './columns.ts';

export interface Outcome {
  readonly netlist: Netlist;
  readonly statistics: Statistics;
  /** Whether occupancy and latency were measured. */
  readonly detailed: boolean;
  readonly jam?: Jam;
}

type Named = readonly { readonly name: string }[];

export function fieldsOf({ netlist, statistics, detailed, jam }: Outcome): SimulationResult {
  const { channels, parts } = netlist;
  const byName = <T>(items: Named, entries: Iterable<[number, T]>): Record<string, T> =>
    Object.fromEntries([...entries].map(([index, value]) => [items[index].name, value]));
  const bottleneck = bottleneckOf(netlist, statistics);
  return {
    cycles: statistics.cycles,
    channels: byName(channels, statistics.channels.entries()),
    stuck: jam?.stuck.map((channel) => channels[channel].name) ?? [],
    ...(detailed && {
      occupancy: byName(parts, statistics.occupancy),
      latency: byName(channels, statistics.latency),
      bottleneck: bottleneck ? parts[bottleneck.part].name : null,
    }),
  };
}

export function textOf({ netlist, statistics, detailed, jam }: Outcome): string {
  const { channels, parts } = netlist;
  const { cycles } = statistics;
  const share = (count: number): string => (count / Math.max(1, cycles)).toFixed(3);
  const counts = statistics.channels.map(({ transfers, blocked }, k) => [
    channels[k].name,
    transfers,
    share(transfers),
    blocked,
  ]);
  const bottleneck = detailed && bottleneckOf(netlist, statistics);
  const ran = `Ran ${cycles} ${cycles === 1 ? 'cycle' : 'cycles'}.`;
  const stuck = jam?.stuck.map((channel) => channels[channel].name).join(', ');
  return [
    columns([['channel', 'transfers', 'per cycle', 'blocked'], ...counts]),
    distributions('occupancy of', parts, statistics.occupancy),
    distributions('latency to', channels, statistics.latency),
    bottleneck && `Backpressure starts at "${parts[bottleneck.part].name}".`,
    jam ? `${ran} Deadlock: a packet waits for ever on ${stuck}.` : ran,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function distributions(heading: string, items: Named, all: ReadonlyMap<number, Distribution>): string {
  const rows = [...all].map(([index, { mean, p50, p90, p99, max }]) => [
    items[index].name,
    mean.toFixed(2),
    p50,
    p90,
    p99,
    max,
  ]);
  return rows.length > 0 ? columns([[heading, 'mean', 'p50', 'p90', 'p99', 'max'], ...rows]) : '';
}

// A run's statistics as CSV: a row for each channel, each queue, and each channel on which latency was measured.
import type { Outline } from '../netlist/outline.ts';
import type { Distribution } from '../simulation/histogram.ts';
import type { Statistics } from '../simulation/statistics.ts';
import { type CsvCell, csvLine } from './csv.ts';

const COLUMNS = ['measure', 'name', 'cycles', 'transfers', 'blocked', 'mean', 'p50', 'p90', 'p99', 'max'];

export function statisticsCsv({ channels, parts }: Outline, statistics: Statistics): string {
  const { cycles } = statistics;
  const spread = ({ mean, p50, p90, p99, max }: Distribution): CsvCell[] => [
    undefined,
    undefined,
    mean,
    p50,
    p90,
    p99,
    max,
  ];
  const rows: CsvCell[][] = [
    ...statistics.channels.map(({ transfers, blocked }, k) => [
      'channel',
      channels[k].name,
      cycles,
      transfers,
      blocked,
    ]),
    ...[...statistics.occupancy].map(([k, held]) => ['occupancy', parts[k].name, cycles, ...spread(held)]),
    ...[...statistics.latency].map(([k, ages]) => ['latency', channels[k].name, cycles, ...spread(ages)]),
  ];
  return [COLUMNS, ...rows].map((row) => csvLine(COLUMNS.map((_, column) => row[column]))).join('');
}

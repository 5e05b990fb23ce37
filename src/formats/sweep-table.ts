// The results of a sweep as rows with named columns, for CSV and JSON.
import type { Point, Result, Summary } from '../simulation/sweep.ts';
import { type CsvCell, csvLine } from './csv.ts';

type Column<Row> = readonly [name: string, cell: (row: Row) => CsvCell];

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly CsvCell[])[];
}

export function resultTable(parameters: readonly string[], results: readonly Result[]): Table {
  return tableOf(parameters, results, [
    ['seed', (run) => run.seed],
    ['throughput', (run) => rounded(run.throughput)],
    ['latency', (run) => rounded(run.latency?.mean)],
    ['latency_p50', (run) => run.latency?.p50],
    ['latency_p99', (run) => run.latency?.p99],
    ['latency_max', (run) => run.latency?.max],
    ['deadlock', (run) => Number(run.deadlock)],
  ]);
}

export function summaryTable(parameters: readonly string[], summaries: readonly Summary[]): Table {
  return tableOf(parameters, summaries, [
    ['runs', (point) => point.runs],
    ['throughput', (point) => rounded(point.throughput?.mean)],
    ['throughput_ci95', (point) => rounded(point.throughput?.margin)],
    ['latency', (point) => rounded(point.latency?.mean)],
    ['latency_ci95', (point) => rounded(point.latency?.margin)],
    ['deadlocks', (point) => point.deadlocks],
  ]);
}

export function csvOf({ columns, rows }: Table): string {
  return [columns, ...rows].map(csvLine).join('');
}

/** A parameter's column has a prefix, since it may well be called `load` or `seed`. */
function tableOf<Row extends { readonly point: Point }>(
  parameters: readonly string[],
  rows: readonly Row[],
  measured: readonly Column<Row>[],
): Table {
  const all: Column<Row>[] = [
    ...parameters.map((name): Column<Row> => [`param.${name}`, (row) => row.point.parameters[name]]),
    ['load', (row) => row.point.load],
    ...measured,
  ];
  return { columns: all.map(([name]) => name), rows: rows.map((row) => all.map(([, cell]) => cell(row))) };
}

function rounded(value: number | undefined): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(6));
}

// State tables as automata, and the ways in which they are tidied.
import { anything, type Cube, joined, overlap } from '../circuit/cubes.ts';
import { type StateTable, type TableRow, unspecified } from '../circuit/state-table.ts';
import { append } from '../language/multimap.ts';
import type { Job } from '../solver/job.ts';
import { automatonOf, type Graph } from './automaton.ts';
import { missingTrace } from './inclusion.ts';

/** A label is the inputs, then the outputs. One state is added at the end, in which anything may happen. */
export function graphOf(table: StateTable): Graph {
  const lost = table.states.length;
  const anyOutput = anything(table.outputs.length);
  return [...table.rows, []].map((rows) => [
    ...rows.map(({ input, output, to = lost }) => ({ label: input + output, to })),
    ...unspecified(table, rows).map((input) => ({ label: input + anyOutput, to: lost })),
  ]);
}

/** The check that stands between a search and its user. To fail it is a fault of the program. */
export async function confirmWithin(result: StateTable, allowed: StateTable, job: Job): Promise<void> {
  job.report({ message: 'Checking the result' });
  if (await missingTrace(automatonOf(graphOf(result)), automatonOf(graphOf(allowed)), job))
    throw new Error('The result failed its inclusion check, and is withheld.');
}

/** Whether no two rows of a state leave a choice. */
export function isDeterministic({ rows }: StateTable): boolean {
  return rows.every((own) =>
    own.every((a) =>
      own.every((b) => (a.to === b.to && a.output === b.output) || !overlap(a.input, b.input)),
    ),
  );
}

/** The states that can be reached from `start`, which becomes the initial one. */
export function reachablePart(table: StateTable, start = 0): StateTable {
  const numbers = new Map([[start, 0]]);
  for (const state of numbers.keys()) {
    for (const { to } of table.rows[state])
      if (to !== undefined && !numbers.has(to)) numbers.set(to, numbers.size);
  }
  const kept = [...numbers.keys()];
  return {
    ...table,
    states: kept.map((state) => table.states[state]),
    rows: kept.map((state) =>
      table.rows[state].map((row) => ({ ...row, to: row.to === undefined ? row.to : numbers.get(row.to) })),
    ),
  };
}

/** The same rows, with neighbouring inputs joined. */
export function joinRows(rows: readonly TableRow[]): TableRow[] {
  const alike = new Map<string, TableRow[]>();
  for (const row of rows) append(alike, `${row.output} ${row.to}`, row);
  return [...alike.values()].flatMap((same) =>
    joined(same.map((row) => row.input)).map((input: Cube) => ({ ...same[0], input })),
  );
}

export function numberedStates(count: number): string[] {
  return Array.from({ length: count }, (_, state) => `s${state}`);
}

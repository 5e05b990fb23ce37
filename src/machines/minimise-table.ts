// Minimises a state table: a smallest deterministic one that does only what the original allows.
// After Kam et al., "Theory and Algorithms for State Minimization of Non-Deterministic FSMs".
import { anything, blur, type Cube, lowest, overlap, split } from '../circuit/cubes.ts';
import type { StateTable, TableRow } from '../circuit/state-table.ts';
import { LimitError } from '../language/errors.ts';
import type { Job } from '../solver/job.ts';
import { automatonOf, Observer } from './automaton.ts';
import { type Reduction, smallestCover } from './cover.ts';
import { FORBIDDEN, type Game, reduce, trim } from './game.ts';
import { OutOfTime, orGiveUp, timed } from './limits.ts';
import { pick } from './pick.ts';
import {
  confirmWithin,
  graphOf,
  isDeterministic,
  joinRows,
  numberedStates,
  reachablePart,
} from './tables.ts';

const MAX_LETTERS = 4096;

/** The result's outputs depend, within a cycle, only on the inputs that are `read`. */
export async function minimiseTable(
  whole: StateTable,
  read: readonly boolean[],
  seconds: number,
  job: Job,
): Promise<Reduction> {
  const search = timed(job, seconds);
  const table = reachablePart(whole);
  const deterministic = isDeterministic(table);
  const covered = await smallestCover(
    deterministic && read.every(Boolean) ? table : resolved(table, read),
    search,
  );
  const settled = deterministic || covered.table.states.length === 1;
  const result = settled
    ? covered
    : await improve(table, read, covered.table, search).catch((error): Reduction => {
        if (error instanceof OutOfTime) return { table: covered.table, doubt: error.message };
        throw error;
      });
  await confirmWithin(result.table, whole, job);
  return result;
}

/** Takes the first row wherever there is a choice, and spells out the outputs that unread inputs cannot change. */
function resolved(table: StateTable, read: readonly boolean[]): StateTable {
  const rows = table.rows.map((own) =>
    split(anything(read.length), own, (row) => blur(row.input, read)).flatMap(
      ({ cube, items }): TableRow[] => {
        if (items.length === 0) return [];
        const offered = items[0].output;
        const output = items.every((row) => row.output === offered) ? offered : lowest(offered);
        const giving = items.filter((row) => overlap(row.output, output));
        const pieces = split(cube, giving, (row) => row.input);
        return pieces.map(({ cube: input, items: [first] }) => ({ input, output, to: first?.to }));
      },
    ),
  );
  return { ...table, rows: rows.map(joinRows) };
}

/** Another way of resolving the choices may need fewer states than `known` has. */
async function improve(
  table: StateTable,
  read: readonly boolean[],
  known: StateTable,
  job: Job,
): Promise<Reduction> {
  const classes = classesOf(table, read);
  const game = await gameOf(table, classes, job);
  const strategy = await orGiveUp(() => pick(game, known.states.length - 1, job));
  if (!strategy) return { table: known };
  if ('status' in strategy) return { table: known, doubt: strategy.reason };
  const rows = strategy.map((entries) =>
    joinRows(
      entries.map(({ output, to }, input) => ({
        input: classes.inputs[input],
        output: classes.outputs[output],
        to,
      })),
    ),
  );
  return { table: { ...table, states: numberedStates(rows.length), rows } };
}

/** The values that no row tells apart. One output stands for its class. */
interface Classes extends Pick<Game, 'groups'> {
  readonly inputs: readonly Cube[];
  readonly outputs: readonly Cube[];
}

function classesOf(table: StateTable, read: readonly boolean[]): Classes {
  const rows = table.rows.flat();
  const pieces = (whole: Cube, cubes: readonly Cube[]): Cube[] =>
    split(whole, [...new Set(cubes)], (cube) => cube).map((piece) => piece.cube);
  const cubes = rows.map((row) => row.input);
  const grouped = pieces(
    anything(read.length),
    cubes.map((cube) => blur(cube, read)),
  ).map((group) => pieces(group, cubes));
  const outputs = pieces(
    anything(table.outputs.length),
    rows.map((row) => row.output),
  ).map(lowest);
  const inputs = grouped.flat();
  if (inputs.length * outputs.length > MAX_LETTERS)
    throw new LimitError(`The rows tell more than ${MAX_LETTERS} combinations of inputs and outputs apart.`);
  let next = 0;
  return { inputs, outputs, groups: grouped.map((group) => group.map(() => next++)) };
}

async function gameOf(table: StateTable, { inputs, outputs, groups }: Classes, job: Job): Promise<Game> {
  const observer = new Observer(automatonOf(graphOf(table)));
  const labels = inputs.flatMap((input) => outputs.map((output) => lowest(input) + output));
  const next: Int32Array[] = [];
  for (let met = 1; next.length < met; ) {
    const row = Int32Array.from(labels, (label) => observer.after(next.length, label) ?? FORBIDDEN);
    met = Math.max(met, Math.max(...row) + 1);
    next.push(row);
    await job.breathe();
  }
  const game = await trim({ inputs: inputs.length, outputs: outputs.length, groups, next }, job);
  // The table itself answers every input, so something is left.
  return await reduce(game as Game, job);
}

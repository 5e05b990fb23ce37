// Small state tables for tests, and a plain reading of them that shares no code with the workbench.

import type { StateTable, TableRow } from '../src/circuit/state-table.ts';
import type { Diagram } from '../src/document/diagram.ts';
import { loadExample } from '../src/document/examples.ts';
import { findBlock, withBlock, withTable } from '../src/machines/blocks.ts';
import { type Controller, controller } from '../src/primitives/controller.ts';
import { indices } from '../src/primitives/primitive.ts';
import type { Random } from '../src/simulation/random.ts';
import { localJob } from '../src/solver/job.ts';
import { loadZ3 } from '../workers/node-z3.ts';

export const job = localJob(loadZ3);

/** Rows are written as in KISS2, with `_` for a cube of no wires. Overlapping rows are a choice. */
export function table(...lines: string[]): StateTable {
  const fields = lines.map((line) => line.split(' ').map((word) => word.replace('_', '')));
  const states = [...new Set([...fields.map(([, from]) => from), ...fields.map(([, , to]) => to)])].filter(
    (name) => name !== '*',
  );
  return {
    inputs: indices(fields[0][0].length).map((k) => `i${k}`),
    outputs: indices(fields[0][3].length).map((k) => `o${k}`),
    states,
    rows: states.map((state) =>
      fields
        .filter(([, from]) => from === state)
        .map(([input, , to, output]) => ({ input, output, to: to === '*' ? undefined : states.indexOf(to) })),
    ),
  };
}

export function controllerOf(own: StateTable, id = 'machine'): Controller {
  const { inputs, outputs } = own;
  return withTable(controller.schema.parse({ kind: 'controller', id, lanes: [], inputs, outputs }), own);
}

/** An example, with some settings of its controller changed. */
export async function exampleWith(
  name: string,
  changes: Partial<Controller> = {},
): Promise<{ diagram: Diagram; ref: ReturnType<typeof findBlock>['ref'] }> {
  const example = await loadExample(name);
  const { ref, block } = findBlock(example);
  return { diagram: withBlock(example, ref, { ...(block as Controller), ...changes }), ref };
}

/** One input and one output. `looseness` is the chance of each gap, dash and extra row. */
export function randomTable(
  random: Random,
  size: number,
  looseness: { gaps: number; choices: number },
): StateTable {
  const row = (input: string): TableRow => ({
    input,
    output: random.chance(looseness.gaps) ? '-' : random.pick(['0', '1']),
    to: random.chance(looseness.gaps / 3) ? undefined : random.below(size),
  });
  const rows = indices(size).map(() =>
    ['0', '1'].flatMap((input) => [
      ...(random.chance(looseness.gaps / 2) ? [] : [row(input)]),
      ...(random.chance(looseness.choices) ? [row(random.pick([input, '-']))] : []),
    ]),
  );
  return { inputs: ['i'], outputs: ['o'], states: indices(size).map((k) => `s${k}`), rows };
}

/** Stands for "anything may happen" among the states of `statesAfter`. */
const LOST = -1;

/** Where a table of one input and one output can be after a cycle. */
export function statesAfter(
  { rows }: StateTable,
  states: readonly number[],
  input: number,
  output: number,
): number[] {
  const fits = (cube: string, bit: number): boolean => cube === '-' || cube === String(bit);
  const after = states.flatMap((state) => {
    const applying = state === LOST ? [] : rows[state].filter((row) => fits(row.input, input));
    if (applying.length === 0) return [LOST];
    return applying.filter((row) => fits(row.output, output)).map((row) => row.to ?? LOST);
  });
  return [...new Set(after)].sort();
}

/** For each state and input, the output and the next state. */
export type Plain = readonly (readonly (readonly [output: number, to: number])[])[];

/** Every deterministic machine with two inputs and two outputs. */
export function* allMachines(size: number, moore: boolean): Generator<Plain> {
  for (let number = 0; number < (2 * size) ** (2 * size); number++) {
    const digit = (position: number): number => Math.floor(number / (2 * size) ** position) % (2 * size);
    const machine = indices(size).map((state) =>
      [0, 1].map((input) => [digit(2 * state + input) % 2, digit(2 * state + input) >> 1] as const),
    );
    if (!moore || machine.every(([low, high]) => low[0] === high[0])) yield machine;
  }
}

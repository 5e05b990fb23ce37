// The controller: a state table over wires that watches, gates and steers the channels passing through it.
import * as z from 'zod';
import type { ChoiceLabel } from '../circuit/builder.ts';
import { TRUE } from '../circuit/circuit.ts';
import { lowerTable, readAtOnce, type StateTable, type TableRow } from '../circuit/state-table.ts';
import { suggestion } from '../language/nearest.ts';
import { coordinate, expression, name, placement } from './fields.ts';
import {
  drivenWires,
  laneSchema,
  lowerLanes,
  optionsOf,
  type Sensor,
  sense,
  sensorsOf,
  waysOf,
} from './lanes.ts';
import { refuseRepeats } from './machine.ts';
import type { Behaviour, Lowered, Primitive, Site } from './primitive.ts';
import { SettingError } from './settings.ts';

export const MAX_WIRES = 256;
export const MAX_ROWS = 50_000;
const MAX_ROW_PAIRS = 100_000_000;
const MAX_OPTIONS = 1024;

const cube = z
  .string()
  .max(2 * MAX_WIRES)
  .regex(/^[01-]*$/, 'Write one of 0, 1 and - for each wire')
  .default('');

const schema = z.strictObject({
  kind: z.literal('controller'),
  ...placement,
  lanes: z
    .array(laneSchema)
    .max(10)
    .default([{ name: 'a', sees: ['transfer'], gate: true, ways: [] }]),
  /** Wires that belong to no lane, after those that do. Such an input is a free choice in each cycle. */
  inputs: z.array(name).max(MAX_WIRES).default([]),
  outputs: z.array(name).max(MAX_WIRES).default([]),
  /** The first is the initial state. The position is that in the state diagram. */
  states: z
    .array(z.strictObject({ name, x: coordinate.optional(), y: coordinate.optional() }))
    .min(1)
    .default([{ name: 's0' }]),
  /** Without `from` a row applies in every state. Without any rows the controller may do anything. */
  rows: z
    .array(z.strictObject({ from: name.optional(), input: cube, to: name.optional(), output: cube }))
    .max(MAX_ROWS)
    .default([]),
  /** What synthesis is to achieve, such as `never overflow q`. They do not affect its behaviour. */
  goals: z.array(expression).default([]),
});

export type Controller = z.output<typeof schema>;

export const controller: Primitive<typeof schema> = {
  title: 'Controller',
  help: 'Watches, gates or steers the channels that pass through it, by a state table that can be synthesised.',
  schema,
  ports: ({ lanes }) => ({ inputs: lanes.map((lane) => lane.name), outputs: lanes.flatMap(waysOf) }),
  build(part): Behaviour {
    if (part.lanes.reduce((count, lane) => count * (waysOf(lane).length + 1), 1) > MAX_OPTIONS) {
      throw new SettingError('lanes', 'There are too many lanes and ways. Split the controller.');
    }
    const table = tableOf(part);
    const sensors = sensorsOf(part.lanes);
    const read = inputsReadAtOnce(part, table);
    const reads = sensors.filter((_, k) => read[k]);
    refuseOwnLoop(part, reads);
    return {
      role: 'junction',
      options: optionsOf(part.lanes),
      apply: (_, packets) => ({ packets }),
      irdySees: reads.some(({ sees }) => sees !== 'offer') ? 'all' : 'none',
      trdySees: reads.some(({ sees }) => sees !== 'ready') ? 'all' : 'none',
      withholds: part.lanes.length > 0,
      lower: (site) => lower(site, part, table, read),
    };
  },
};

export function wiresOf({ lanes, inputs, outputs }: Controller): Pick<StateTable, 'inputs' | 'outputs'> {
  return {
    inputs: [...sensorsOf(lanes).map((sensor) => sensor.name), ...inputs],
    outputs: [...lanes.flatMap(drivenWires), ...outputs],
  };
}

export function tableOf(part: Controller): StateTable {
  const { inputs, outputs } = wiresOf(part);
  const states = part.states.map((state) => state.name);
  refuseRepeats(
    'lanes',
    part.lanes.map((lane) => lane.name),
  );
  refuseRepeats('lanes', part.lanes.flatMap(waysOf));
  refuseRepeats('inputs', [...inputs, ...outputs]);
  refuseRepeats('states', states);
  const numbers = new Map(states.map((state, k) => [state, k]));
  const numberOf = (state: string, setting: string): number => {
    const number = numbers.get(state);
    if (number !== undefined) return number;
    throw new SettingError(setting, `There is no "${state}".${suggestion(state, states)}`);
  };
  refuseTooManyRows(part);
  const rows = states.map((): TableRow[] => []);
  for (const [index, { from, input, to, output }] of part.rows.entries()) {
    requireWidth(input, inputs, `rows.${index}.input`);
    requireWidth(output, outputs, `rows.${index}.output`);
    const row = { input, output, to: to === undefined ? to : numberOf(to, `rows.${index}.to`) };
    for (const own of from === undefined ? rows : [rows[numberOf(from, `rows.${index}.from`)]]) own.push(row);
  }
  return { inputs, outputs, states, rows };
}

/** For each input, whether the outputs may depend on it within the cycle. */
export function inputsReadAtOnce({ lanes }: Controller, table: StateTable): boolean[] {
  const sensors = sensorsOf(lanes);
  // Where there is a choice of inputs to do without, those likeliest to close a loop go first.
  const suspects = (['transfer', 'ready', 'offer'] as const).flatMap((kind) =>
    sensors.flatMap(({ sees }, k) => (sees === kind ? [k] : [])),
  );
  return readAtOnce(table, suspects);
}

/** The rows of a state are compared in pairs, and a row without `from` counts in every state. */
export function refuseTooManyRows({
  states,
  rows,
}: {
  states: readonly unknown[];
  rows: readonly { from?: string }[];
}): void {
  const counts = new Map<string | undefined, number>();
  for (const { from } of rows) counts.set(from, (counts.get(from) ?? 0) + 1);
  const common = counts.get(undefined) ?? 0;
  counts.delete(undefined);
  const pairs = [...counts.values()].reduce(
    (sum, own) => sum + own * (own + 2 * common),
    states.length * common ** 2,
  );
  if (pairs > MAX_ROW_PAIRS || states.length * common > MAX_ROWS)
    throw new SettingError('rows', 'The states have too many rows each.');
}

function requireWidth(cube: string, wires: readonly string[], setting: string): void {
  if (cube.length === wires.length) return;
  throw new SettingError(
    setting,
    `"${cube}" must have one position for each of: ${wires.join(', ') || 'no wires'}.`,
  );
}

function refuseOwnLoop({ lanes }: Controller, reads: readonly Sensor[]): void {
  const own = reads.find(({ sees, lane }) => sees === 'transfer' && drivenWires(lanes[lane]).length > 0);
  if (!own) return;
  throw new SettingError(
    'rows',
    `The outputs depend on ${own.name} in the same cycle, and it on them: a combinational loop. Let it decide only the next state.`,
  );
}

function lower(site: Site, part: Controller, table: StateTable, read: readonly boolean[]): Lowered {
  const { c, name } = site;
  const label = (what: string): ChoiceLabel => ({ ...site.label('option'), name: `${name}.${what}` });
  const inputs = [
    ...sensorsOf(part.lanes).map((sensor) => sense(site, sensor)),
    ...part.inputs.map((wire) => c.choice(label(wire), 2, TRUE)),
  ];
  const outputs = lowerTable({ c, name, inputs, read, label }, table);
  const lowered = lowerLanes(site, part.lanes, (wire) => outputs[table.outputs.indexOf(wire)]);
  return { ...lowered, wires: [...inputs, ...outputs] };
}

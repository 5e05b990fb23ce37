// A state table over wires, and its circuit.
import { pick } from './arbiters.ts';
import type { ChoiceLabel, CircuitBuilder } from './builder.ts';
import { FALSE, type Signal, TRUE } from './circuit.ts';
import { anything, blur, type Cube, FREE, outside, overlap } from './cubes.ts';

/** A dash among the outputs allows either value. Without `to`, anything may happen from the next cycle on. */
export interface TableRow {
  readonly input: Cube;
  readonly output: Cube;
  readonly to?: number;
}

/** Where several rows apply, any of them is taken. Where none does, anything may happen from then on. */
export interface StateTable {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The first is the initial state. */
  readonly states: readonly string[];
  /** For each state. */
  readonly rows: readonly (readonly TableRow[])[];
}

/** The inputs for which a state has no row. */
export function unspecified({ inputs }: StateTable, rows: readonly TableRow[]): Cube[] {
  return outside(
    anything(inputs.length),
    rows.map((row) => row.input),
  );
}

/** Which inputs the outputs depend on within the cycle. Those in `suspects` are cleared in turn, if they can be. */
export function readAtOnce(table: StateTable, suspects: readonly number[]): boolean[] {
  const read = table.inputs.map(() => true);
  for (const input of suspects) {
    read[input] = false;
    read[input] = !table.rows.every((rows) => outputsFollow(rows, read));
  }
  return read;
}

/** Whether what a row outputs is allowed on every specified input that agrees with it on what is `read`. */
function outputsFollow(rows: readonly TableRow[], read: readonly boolean[]): boolean {
  const allowed = rows.map(({ input, output }) => input + output);
  const wanted = new Set(rows.map(({ input, output }) => blur(input, read) + output));
  return [...wanted]
    .flatMap((cube) => outside(cube, allowed))
    .every((lacking) => !rows.some(({ input }) => overlap(input, lacking)));
}

export interface TableSite {
  readonly c: CircuitBuilder;
  readonly name: string;
  readonly inputs: readonly Signal[];
  /** From `readAtOnce`. No gate leads from the other inputs to the outputs. */
  readonly read: readonly boolean[];
  label(what: string): ChoiceLabel;
}

/** The output is chosen first, and then the next state. A complete, deterministic table has no free choice. */
export function lowerTable(site: TableSite, table: StateTable): Signal[] {
  const { c, name, inputs, read, label } = site;
  if (table.rows[0].length === 0) return table.outputs.map((wire) => c.choice(label(wire), 2, TRUE));

  const lost = table.states.length;
  const hasGaps = table.rows.some((rows) => unspecified(table, rows).length > 0);
  const canBeLost = hasGaps || table.rows.some((rows) => rows.some((row) => row.to === undefined));
  const state = c.register(`${name}.state`, canBeLost ? lost : lost - 1);
  const rows = table.rows.flatMap((rows, from) => rows.map((row) => ({ ...row, from })));
  const applies = (from: number, input: Cube): Signal =>
    c.and(c.is(state.signal, from), ...literals(c, input, inputs));

  const given = choose(
    site,
    'output',
    rows.map(({ from, input, output }) => [output, applies(from, blur(input, read))]),
    hasRivals(table, (a, b) => a.output !== b.output && overlap(blur(a.input, read), b.input)),
  );
  const adrift = canBeLost ? c.not(c.or(...given.values())) : FALSE;
  const outputs = table.outputs.map((wire, k) => {
    const giving = (bit: string): Signal[] =>
      [...given].flatMap(([cube, on]) => (cube[k] === bit ? [on] : []));
    if (!canBeLost && giving(FREE).length === 0) return c.or(...giving('1'));
    const free = c.or(adrift, ...giving(FREE));
    return c.or(...giving('1'), c.and(free, c.choice(label(wire), 2, free)));
  });

  const contested = hasRivals(table, (a, b) => a.to !== b.to && overlap(a.input, b.input));
  const entered = choose(
    site,
    'next',
    rows.map(({ from, input, output, to = lost }) => [
      to,
      c.and(applies(from, input), ...(contested ? literals(c, output, outputs) : [])),
    ]),
    contested && hasRivals(table, (a, b) => a.to !== b.to && overlap(a.input + a.output, b.input + b.output)),
  );
  const targets = [...entered.keys()].map((to) => c.constant(to));
  c.drive(state.next, c.select([...entered.values()], targets, canBeLost ? c.constant(lost) : undefined));
  return outputs;
}

function literals(c: CircuitBuilder, cube: Cube, wires: readonly Signal[]): Signal[] {
  return wires.flatMap((wire, k) => (cube[k] === FREE ? [] : [cube[k] === '1' ? wire : c.not(wire)]));
}

function hasRivals({ rows }: StateTable, compete: (a: TableRow, b: TableRow) => boolean): boolean {
  return rows.some((own) => own.some((a) => own.some((b) => compete(a, b))));
}

/** For each key, whether it is the one that is taken among those that are possible. */
function choose<Key>(
  { c, label }: TableSite,
  what: string,
  possible: readonly (readonly [Key, Signal])[],
  contested: boolean,
): Map<Key, Signal> {
  const byKey = new Map<Key, Signal>();
  for (const [key, signal] of possible) byKey.set(key, c.or(byKey.get(key) ?? FALSE, signal));
  if (!contested) return byKey;
  const taken = pick(c, label(what), [...byKey.values()]);
  return new Map([...byKey.keys()].map((key, k) => [key, taken[k]]));
}

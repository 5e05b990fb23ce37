// Minimises a deterministic, incompletely specified table: a smallest closed cover of compatible states, by SAT.
import { anything, meet, split } from '../circuit/cubes.ts';
import type { StateTable, TableRow } from '../circuit/state-table.ts';
import { LimitError } from '../language/errors.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import type { Solver } from '../solver/solver.ts';
import { any, type Bool, NO, not, YES } from '../solver/terms.ts';
import { type Clashes, clashesOf, clashingStates, greedyClasses } from './compatibility.ts';
import { orGiveUp } from './limits.ts';
import { satisfiable, withSat } from './sat.ts';
import { joinRows, reachablePart } from './tables.ts';

const MAX_TABLE_STATES = 4096;
const LONGEST_NAME = 20;

export interface Reduction {
  readonly table: StateTable;
  /** Why it is not proved smallest. */
  readonly doubt?: string;
}

export async function smallestCover(whole: StateTable, job: Job): Promise<Reduction> {
  const table = reachablePart(whole);
  if (table.states.length > MAX_TABLE_STATES)
    throw new LimitError(`The table has more than ${MAX_TABLE_STATES} reachable states.`);
  const clash = await clashesOf(table, job);
  const seeds = clashingStates(clash);
  const greedy = await greedyClasses(table, clash, job);
  const exact = await orGiveUp(async () => {
    for (let size = seeds.length; size < greedy.length; size++) {
      job.report({ message: `Looking for a machine with ${size} states` });
      const classes = await withSat(job, (solver) => coverOfSize(solver, { table, clash, seeds, size }, job));
      if (classes) return classes;
    }
    return greedy;
  });
  if ('status' in exact) return { table: quotient(table, greedy), doubt: exact.reason };
  return { table: quotient(table, exact) };
}

interface Question {
  readonly table: StateTable;
  readonly clash: Clashes;
  /** Class k holds the k-th of these, which spares the solver their permutations. */
  readonly seeds: readonly number[];
  readonly size: number;
}

async function coverOfSize(solver: Solver, question: Question, job: Job): Promise<number[][] | undefined> {
  const { table, clash, seeds, size } = question;
  const states = indices(table.states.length);
  const holds = indices(size).map((k) =>
    states.map((state) =>
      state === seeds[k] ? YES : k < seeds.length && clash[seeds[k]][state] ? NO : solver.bool(),
    ),
  );
  for (const state of states) solver.assert(any(holds.map((members) => members[state])));
  for (const members of holds) {
    const candidates = states.filter((state) => members[state] !== NO);
    for (const s of candidates) {
      for (const t of candidates)
        if (s < t && clash[s][t]) solver.assert(any([not(members[s]), not(members[t])]));
    }
    for (const steps of jointSteps(table, candidates)) {
      const closures = holds.map((target) => closure(solver, steps, members, target));
      solver.assert(any(closures));
    }
    await job.breathe();
  }
  if (!(await satisfiable(solver, job))) return undefined;
  return holds.map((members) => solver.values(members).flatMap((value, state) => (value ? [state] : [])));
}

interface Step {
  readonly from: number;
  readonly to: number;
}

/** Where the states go, for each class of inputs that they tell apart. */
function jointSteps({ inputs, rows }: StateTable, states: readonly number[]): (readonly Step[])[] {
  const steps = states.flatMap((from) =>
    rows[from].flatMap(({ input, to }) => (to === undefined ? [] : [{ input, from, to }])),
  );
  const pieces = split(anything(inputs.length), steps, (step) => step.input);
  const distinct = new Map(
    pieces.map(({ items }) => [items.map(({ from, to }) => `${from}>${to}`).join(), items]),
  );
  return [...distinct.values()];
}

/** A literal which says that `steps` take every member of one class into the class `target`. */
function closure(
  solver: Solver,
  steps: readonly Step[],
  members: readonly Bool[],
  target: readonly Bool[],
): Bool {
  if (steps.some(({ from, to }) => members[from] === YES && target[to] === NO)) return NO;
  const closed = solver.bool();
  for (const { from, to } of steps) solver.assert(any([not(closed), not(members[from]), target[to]]));
  return closed;
}

function quotient(table: StateTable, classes: readonly (readonly number[])[]): StateTable {
  const classWith = (states: readonly number[]): number =>
    classes.findIndex((members) => states.every((state) => members.includes(state)));
  const joint = (input: string, rows: readonly TableRow[]): TableRow => {
    const targets = rows.flatMap((row) => row.to ?? []);
    const output = rows.map((row) => row.output).reduce(meet);
    return { input, output, to: targets.length > 0 ? classWith(targets) : undefined };
  };
  const rows = classes.map((members) => {
    const own = members.flatMap((state) => table.rows[state]);
    if (members.length === 1) return own.map((row) => joint(row.input, [row]));
    const pieces = split(anything(table.inputs.length), own, (row) => row.input);
    return joinRows(pieces.flatMap(({ cube, items }) => (items.length > 0 ? [joint(cube, items)] : [])));
  });
  return reachablePart({ ...table, states: namesOf(table, classes), rows }, classWith([0]));
}

/** `a+b` where that is short, and the first member's name with primes where it is not. */
function namesOf({ states }: StateTable, classes: readonly (readonly number[])[]): string[] {
  const used = new Set<string>();
  return classes.map((members) => {
    let name = members.map((state) => states[state]).join('+');
    if (name.length > LONGEST_NAME) name = states[members[0]];
    while (used.has(name)) name += "'";
    used.add(name);
    return name;
  });
}

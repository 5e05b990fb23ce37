// Decides whether one state table may replace another that has no reset, and after how many cycles.
// After Singhal et al., "Delaying Safeness for More Flexibility".
import { type Cube, lowest } from '../circuit/cubes.ts';
import type { StateTable } from '../circuit/state-table.ts';
import { InputError } from '../language/errors.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { automatonOf, type Graph, subset } from './automaton.ts';
import { type Block, blockTable, withTable } from './blocks.ts';
import { missingTrace, simulation, type Witness } from './inclusion.ts';
import { graphOf } from './tables.ts';

/** What the newcomer does from one power-up state, and the original from none. */
export interface Distinction {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** A state is left out where the newcomer's table leaves it open. */
  readonly cycles: readonly { readonly state?: string; readonly input: Cube; readonly output: Cube }[];
}

/** Power-up states are the tables' named states, reachable or not. */
export type Replacement =
  /** `lenient` says that the original leaves something unspecified, after which anything is safe. */
  | { readonly status: 'safe'; readonly lenient?: true }
  | {
      readonly status: 'unsafe';
      readonly distinction: Distinction;
      /** The fewest cycles after which it does only what the original does after as many, if there are any. */
      readonly preserving?: number;
      /** The fewest after which it does only what the original does from power-up. These add up in a design. */
      readonly accumulating?: number;
    };

export async function replaces(newcomer: StateTable, original: StateTable, job: Job): Promise<Replacement> {
  const own = graphOf(newcomer);
  const other = graphOf(withWiresOf(newcomer, original));
  const covers = await simulation(own, other, job);
  const missing = (from: readonly number[], against: readonly number[]): Promise<Witness[] | undefined> =>
    missingTrace(automatonOf(own, from), automatonOf(other, against), job, covers);
  const [powerUp, otherPowerUp] = [newcomer, original].map(({ states }) => indices(states.length));
  const trace = await missing(powerUp, otherPowerUp);
  if (!trace)
    return successors(other, otherPowerUp).includes(original.states.length)
      ? { status: 'safe', lenient: true }
      : { status: 'safe' };

  let preserving: number | undefined;
  let accumulating: number | undefined;
  // From the first cycle on, the sets of possible states only shrink.
  for (
    let delay = 1, sets = [powerUp, otherPowerUp];
    preserving === undefined || accumulating === undefined;
    delay++
  ) {
    const later = [successors(own, sets[0]), successors(other, sets[1])];
    if (later.join(' ') === sets.join(' ')) break;
    sets = later;
    if (preserving === undefined && !(await missing(sets[0], sets[1]))) preserving = delay;
    if (accumulating === undefined && !(await missing(sets[0], otherPowerUp))) accumulating = delay;
  }
  return { status: 'unsafe', distinction: distinctionOf(newcomer, trace), preserving, accumulating };
}

/** The original's ports and place with the newcomer's behaviour, if the one can hold the other. */
export function inPlaceOf(original: Block, newcomer: Block): Block | undefined {
  if (original.kind === 'controller')
    return withTable(original, withWiresOf(blockTable(original), blockTable(newcomer)));
  if (newcomer.kind !== 'machine') return undefined;
  const fits = (['inputs', 'outputs'] as const).every((side) =>
    newcomer[side].every((port) => original[side].includes(port)),
  );
  return fits ? { ...original, states: newcomer.states, transitions: newcomer.transitions } : undefined;
}

function successors(graph: Graph, states: readonly number[]): number[] {
  return subset(states.flatMap((state) => graph[state].map((edge) => edge.to)));
}

function distinctionOf({ inputs, outputs, states }: StateTable, trace: readonly Witness[]): Distinction {
  const cycles = trace.map(({ from, label }) => ({
    state: states.at(from),
    input: lowest(label.slice(0, inputs.length)),
    output: lowest(label.slice(inputs.length)),
  }));
  return { inputs, outputs, cycles };
}

/** Wires are matched by name if the names are the same, and else by position. */
function withWiresOf(model: StateTable, table: StateTable): StateTable {
  const [input, output] = (['inputs', 'outputs'] as const).map((side) => {
    if (model[side].length !== table[side].length)
      throw new InputError(
        `One block has ${model[side].length} ${side} and the other ${table[side].length}.`,
      );
    const order = model[side].map((wire) => table[side].indexOf(wire));
    return (cube: Cube): Cube => (order.includes(-1) ? cube : order.map((k) => cube[k]).join(''));
  });
  const rows = table.rows.map((own) =>
    own.map((row) => ({ ...row, input: input(row.input), output: output(row.output) })),
  );
  return { ...table, rows };
}

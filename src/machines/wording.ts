// A block's rows in words, for state diagrams and the terminal.
import { type Cube, FREE } from '../circuit/cubes.ts';
import { type Controller, wiresOf } from '../primitives/controller.ts';
import { steeringWires } from '../primitives/lanes.ts';
import type { Block, Machine } from './blocks.ts';

/** With more wires than this, cubes are shorter than names. */
const MOST_NAMED = 4;
/** What fits in a drawn state. */
const LONGEST_TITLE = 24;

/** Such as `a.transfer !b.transfer`. It is empty if the row applies to every input. */
function inputText(block: Controller, cube: Cube): string {
  return literals(wiresOf(block).inputs, cube).join(' ');
}

/** Such as `a.go`, or `a → left` for a lane that is steered. */
export function outputText(block: Controller, cube: Cube): string {
  const { outputs } = wiresOf(block);
  if (outputs.length > MOST_NAMED) return cube;
  const bits = [...cube];
  const steered = block.lanes.flatMap((lane) => {
    const positions = steeringWires(lane).map((wire) => outputs.indexOf(wire));
    const way = lane.ways[Number(`0b${positions.map((position) => cube[position]).join('')}`)];
    if (way === undefined) return [];
    for (const position of positions) bits[position] = FREE;
    return [`${lane.name} → ${way}`];
  });
  return [...literals(outputs, bits.join('')), ...steered].join(' ');
}

function literals(wires: readonly string[], cube: Cube): string[] {
  if (wires.length > MOST_NAMED) return [cube];
  return wires.flatMap((wire, k) => (cube[k] === FREE ? [] : [cube[k] === '1' ? wire : `!${wire}`]));
}

export interface WordedRow {
  readonly from: string;
  readonly cause: string;
  readonly to: string;
  readonly effect: string;
}

const NOTHING = '–';
const ANY_STATE = '*';

export function rowsInWords(block: Block): WordedRow[] {
  if (block.kind === 'controller') {
    return block.rows.map(({ from = ANY_STATE, input, to = ANY_STATE, output }) => ({
      from,
      to,
      cause: inputText(block, input) || NOTHING,
      effect: outputText(block, output) || NOTHING,
    }));
  }
  return block.transitions.map(
    ({ from, to, read = NOTHING, guard, write = NOTHING, value, updates = [] }) => ({
      from,
      to,
      cause: guard ? `${read} [${guard}]` : read,
      effect: [
        value ? `${write}(${value})` : write,
        ...updates.map((update) => `${update.variable} := ${update.value}`),
      ].join(', '),
    }),
  );
}

/** A block as a state diagram, without the rows that have no next state. A Moore controller's outputs go in its states. */
export function asDrawn(block: Block): Pick<Machine, 'states' | 'transitions'> {
  if (block.kind === 'machine') return block;
  const names = block.states.map((state) => state.name);
  const rows = rowsInWords(block).flatMap((row) =>
    (row.from === ANY_STATE ? names : [row.from]).map((from) => ({ ...row, from })),
  );
  const effects = new Map(rows.map(({ from, effect }) => [from, effect]));
  const titles = new Map([...effects].map(([state, effect]) => [state, `${state}: ${effect}`]));
  const isMoore =
    rows.every(({ from, effect }) => effects.get(from) === effect) &&
    [...titles.values()].every((title) => title.length <= LONGEST_TITLE);
  const titleOf = (state: string): string => (isMoore && titles.get(state)) || state;
  return {
    states: block.states.map((state) => ({ ...state, name: titleOf(state.name) })),
    transitions: rows
      .filter(({ to }) => to !== ANY_STATE)
      .map(({ from, to, cause, effect }) => ({
        from: titleOf(from),
        to: titleOf(to),
        read: cause,
        write: isMoore ? undefined : effect,
      })),
  };
}

// A block's rows in words, for state diagrams and the terminal.
import { type Cube, FREE } from '../circuit/cubes.ts';
import { type Controller, wiresOf } from '../primitives/controller.ts';
import { steeringWires } from '../primitives/lanes.ts';
import type { Block } from './blocks.ts';

/** With more wires than this, cubes are shorter than names. */
const MOST_NAMED = 6;

/** Such as `a.transfer !b.transfer`. It is empty if the row applies to every input. */
export function inputText(block: Controller, cube: Cube): string {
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

export function blockLines(block: Block): string[] {
  if (block.kind === 'controller') {
    return block.rows.map(
      ({ from = '*', input, to = '*', output }) =>
        `${from} → ${to}: ${inputText(block, input) || '–'} / ${outputText(block, output) || '–'}`,
    );
  }
  return block.transitions.map(({ from, to, read = '–', guard, write = '–', value }) => {
    return `${from} → ${to}: ${read}${guard ? ` [${guard}]` : ''} / ${write}${value ? `(${value})` : ''}`;
  });
}

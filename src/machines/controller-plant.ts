// The fabric around a controller, as a plant, and the tables that come back from solving it.

import { anything, blur, FREE, joined, minterm, outside } from '../circuit/cubes.ts';
import type { StateTable, TableRow } from '../circuit/state-table.ts';
import type { Diagram } from '../document/diagram.ts';
import { LimitError } from '../language/errors.ts';
import { append } from '../language/multimap.ts';
import { elaborate } from '../netlist/elaborate.ts';
import { type Controller, wiresOf } from '../primitives/controller.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { Numbering, Observer, Unfolding } from './automaton.ts';
import { type BlockRef, type Design, instanceOf, withBlock, withTable } from './blocks.ts';
import { edgeOf } from './clocks.ts';
import { Cycles, Watch } from './cycles.ts';
import { FORBIDDEN, type Game, letterOf, type Strategy } from './game.ts';
import { type Goal, watchLiveness } from './goals.ts';
import { type Move, type Plant, SILENT } from './solve.ts';
import { joinRows, numberedStates } from './tables.ts';

const MAX_WIRES = 10;

type Wires = Pick<StateTable, 'inputs' | 'outputs'>;

/** In `design` the controller is empty, so its outputs are free choices. `read` is as in `readAtOnce`. */
export async function plantAround(
  design: Design,
  ref: BlockRef,
  goals: readonly Goal[],
  read: readonly boolean[],
  job: Job,
): Promise<Plant> {
  const part = instanceOf(design.diagram, design.netlist.parts, ref);
  const { wires = [] } = design.probes[part.index];
  if (wires.length > MAX_WIRES) throw new LimitError(`The controller has more than ${MAX_WIRES} wires.`);
  const watch = new Watch();
  const liveness = watchLiveness(watch, design, goals);
  const ownWires = watch.word(wires.map((wire) => () => wire));
  const onEdge = watch.test(() => edgeOf(design, part));
  const monitors = goals.flatMap((goal) =>
    goal.kind === 'safety' ? [{ word: watch.word(goal.wires), observer: new Observer(goal.allowed) }] : [],
  );
  const fabric = new Cycles(design.circuit, watch.conditions).automaton;

  job.report({ message: 'Exploring the fabric around the block' });
  const start = [0, ...monitors.map(() => 0)];
  const moves = await new Unfolding<number[], Move>(new Numbering('The fabric'), [start], (state, emit) => {
    for (const { label, to } of fabric.edges(state[0])) {
      const after = monitors.map(({ word, observer }, k) => observer.after(state[k + 1], word(label)));
      const unsafe = after.includes(undefined);
      emit(
        { label, letter: onEdge(label) ? Number(`0b0${ownWires(label)}`) : SILENT, unsafe },
        unsafe ? state : [to, ...(after as number[])],
      );
    }
  }).explore(job);

  const inputs = 2 ** read.length;
  const groups = new Map<string, number[]>();
  for (const input of indices(inputs)) append(groups, blur(minterm(input, read.length), read), input);
  return { inputs, outputs: 2 ** wires.length / inputs, groups: [...groups.values()], moves, liveness };
}

/** The inputs that a controller can react to within the cycle without closing a combinational loop. */
export function readableAtOnce(diagram: Diagram, ref: BlockRef, block: Controller): boolean[] {
  const { inputs, outputs } = wiresOf(block);
  const read = inputs.map(() => false);
  for (const input of inputs.keys()) {
    read[input] = true;
    const all = read.map((wanted) => (wanted ? '1' : FREE)).join('');
    const giving = (bit: string) => (cube: string) => ({
      input: cube,
      output: bit.repeat(outputs.length),
      to: 0,
    });
    const rows = [...[all].map(giving('1')), ...outside(anything(inputs.length), [all]).map(giving('0'))];
    const trial = withTable(block, { states: ['s0'], rows: [rows] });
    read[input] = elaborate(withBlock(diagram, ref, trial)).netlist !== undefined;
  }
  return read;
}

export function strategyTable(
  wires: Wires,
  strategy: Strategy,
  occurs: readonly ReadonlySet<number>[],
): StateTable {
  const rows = strategy.map((entries, state) => {
    const next = simplestNext(entries, occurs[state], wires.inputs.length);
    return joinRows(
      entries.map(({ output }, input) => ({
        input: minterm(input, wires.inputs.length),
        output: minterm(output, wires.outputs.length),
        to: next(input) ?? state,
      })),
    );
  });
  return { ...wires, states: numberedStates(rows.length), rows };
}

/** Fills in the inputs that never occur so that the next state depends on as few wires as it can. */
function simplestNext(
  entries: Strategy[number],
  occurs: ReadonlySet<number>,
  width: number,
): (input: number) => number | undefined {
  const seenThrough = (mask: number): Map<number, number> =>
    new Map([...occurs].map((input) => [input & mask, entries[input].to]));
  let mask = 2 ** width - 1;
  for (const bit of indices(width)) {
    const fewer = mask & ~(1 << bit);
    const next = seenThrough(fewer);
    if ([...occurs].every((input) => next.get(input & fewer) === entries[input].to)) mask = fewer;
  }
  const next = seenThrough(mask);
  return (input) => next.get(input & mask);
}

/** A step into the state that allows everything is left without a next state. */
export function gameTable(wires: Wires, game: Game): StateTable {
  const allowsAll = game.next.findIndex((row, state) => state > 0 && row.every((to) => to === state));
  const renumbered = (to: number): number | undefined =>
    to === allowsAll ? undefined : allowsAll >= 0 && to > allowsAll ? to - 1 : to;
  const rowsOn = (next: Int32Array, input: number): TableRow[] => {
    const byTarget = new Map<number, string[]>();
    for (const output of indices(game.outputs)) {
      const to = next[letterOf(game, input, output)];
      if (to !== FORBIDDEN) append(byTarget, to, minterm(output, wires.outputs.length));
    }
    return [...byTarget].flatMap(([to, outputs]) =>
      joined(outputs).map((output) => ({
        input: minterm(input, wires.inputs.length),
        output,
        to: renumbered(to),
      })),
    );
  };
  const rows = game.next
    .filter((_, state) => state !== allowsAll)
    .map((next) => joinRows(indices(game.inputs).flatMap((input) => rowsOn(next, input))));
  return { ...wires, states: numberedStates(rows.length), rows };
}

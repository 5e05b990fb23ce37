// Edits of a state machine's states and transitions. Each keeps every transition between states that exist.
import type { PartOf } from '../diagram.ts';
import type { Position } from './arranging.ts';
import { Namer } from './names.ts';

type Machine = PartOf<'machine'>;

/** Without positions, the states are placed afresh whenever they are drawn. */
export function withStatesAt(machine: Machine, centres: readonly (Position | undefined)[]): Machine {
  return { ...machine, states: machine.states.map(({ name }, index) => ({ name, ...centres[index] })) };
}

export function withState(machine: Machine, at?: Position): Machine {
  const name = new Namer(machine.states.map((state) => state.name)).claim(`s${machine.states.length}`);
  return { ...machine, states: [...machine.states, { name, ...at }] };
}

/** The last state stays. */
export function withoutState(machine: Machine, index: number): Machine {
  if (machine.states.length === 1) return machine;
  const { name } = machine.states[index];
  const transitions = machine.transitions.filter(({ from, to }) => from !== name && to !== name);
  return { ...machine, states: machine.states.toSpliced(index, 1), transitions };
}

export function startingIn(machine: Machine, index: number): Machine {
  return { ...machine, states: [machine.states[index], ...machine.states.toSpliced(index, 1)] };
}

/** It starts out passing a packet from the first input to the first output. */
export function withTransition(machine: Machine, from: number, to: number): Machine {
  const { states, inputs, outputs, transitions } = machine;
  const added = { from: states[from].name, to: states[to].name, read: inputs.at(0), write: outputs.at(0) };
  return { ...machine, transitions: [...transitions, added] };
}

export function withoutTransition(machine: Machine, index: number): Machine {
  return { ...machine, transitions: machine.transitions.toSpliced(index, 1) };
}

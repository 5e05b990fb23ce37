// Merges the states of a state machine whose transitions are written alike. Its behaviour stays the same.

import { minterm } from '../circuit/cubes.ts';
import { append } from '../language/multimap.ts';
import type { Job } from '../solver/job.ts';
import { type Automaton, Numbering, Unfolding } from './automaton.ts';
import type { Machine } from './blocks.ts';
import { ignoresData } from './handshake-table.ts';
import { missingTrace } from './inclusion.ts';

type Transition = Machine['transitions'][number];

export function mergeAlikeStates(whole: Machine): { block: Machine; minimal: boolean } {
  const machine = reachableMachine(whole);
  const standsFor = representatives(machine);
  const block = renamed(machine, (state) => standsFor.get(state) as string);
  return { block, minimal: block.states.length === 1 || (ignoresData(block) && isDecidedByPorts(block)) };
}

/** The check by inclusion, both ways, with each way of writing a transition as a letter. */
export async function confirmSame(result: Machine, original: Machine, job: Job): Promise<void> {
  const letters = new Numbering<string>('The machine');
  const [a, b] = [result, original].map((machine): Automaton => {
    const leaving = transitionsByState(machine);
    return new Unfolding<string>(new Numbering('The machine'), [machine.states[0].name], (state, emit) => {
      for (const step of leaving.get(state) ?? [])
        emit({ label: minterm(letters.number(actionOf(step)), 20) }, step.to);
    });
  });
  if ((await missingTrace(a, b, job)) || (await missingTrace(b, a, job)))
    throw new Error('The result failed its inclusion check, and is withheld.');
}

/** Keeps the states that `rename` leaves alone, with their transitions, and redirects those. */
export function renamed(machine: Machine, rename: (state: string) => string): Machine {
  const redirected = machine.transitions
    .filter(({ from }) => rename(from) === from)
    .map((transition) => ({ ...transition, to: rename(transition.to) }));
  const distinct = new Map(
    redirected.map((step) => [JSON.stringify([step.from, step.to, actionOf(step)]), step]),
  );
  const states = machine.states.filter(({ name }) => rename(name) === name);
  return reachableMachine({ ...machine, states, transitions: [...distinct.values()] });
}

function reachableMachine(machine: Machine): Machine {
  const leaving = transitionsByState(machine);
  const reached = new Set([machine.states[0].name]);
  for (const state of reached) for (const { to } of leaving.get(state) ?? []) reached.add(to);
  return {
    ...machine,
    states: machine.states.filter(({ name }) => reached.has(name)),
    transitions: machine.transitions.filter(({ from }) => reached.has(from)),
  };
}

/** For each state, the first that is bisimilar to it. */
function representatives(machine: Machine): Map<string, string> {
  const leaving = transitionsByState(machine);
  const names = machine.states.map((state) => state.name);
  let classes = new Map(names.map((name) => [name, 0]));
  for (let count = 1; ; ) {
    const signatures = new Numbering<string>('The machine');
    const signature = (name: string): string => {
      const steps = (leaving.get(name) ?? []).map((step) => `${actionOf(step)} ${classes.get(step.to)}`);
      return [...new Set(steps)].sort().join();
    };
    classes = new Map(names.map((name) => [name, signatures.number(signature(name))]));
    if (signatures.states.length === count) break;
    count = signatures.states.length;
  }
  const first = new Map([...classes].reverse().map(([name, number]) => [number, name]));
  return new Map([...classes].map(([name, number]) => [name, first.get(number) as string]));
}

/** Then the handshakes show which transition is taken, so states that are not bisimilar can be told apart. */
function isDecidedByPorts({ transitions }: Machine): boolean {
  const ports = transitions.map(({ from, read, write }) => JSON.stringify([from, read, write]));
  return new Set(ports).size === ports.length && transitions.every(({ read, write }) => read ?? write);
}

function actionOf({ read, guard, write, value, updates = [] }: Transition): string {
  return JSON.stringify([read, guard, write, value, updates]);
}

function transitionsByState({ transitions }: Machine): Map<string, Transition[]> {
  const leaving = new Map<string, Transition[]>();
  for (const transition of transitions) append(leaving, transition.from, transition);
  return leaving;
}

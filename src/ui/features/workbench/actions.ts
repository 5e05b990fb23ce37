// The workbench's actions, and which of them is open.
import type { PartKind } from '../../../document/diagram.ts';
import type { BlockRef } from '../../../machines/blocks.ts';
import { createStore } from '../../state/store.ts';

export interface Action {
  readonly title: string;
  /** On the button that starts it. */
  readonly verb: string;
  readonly help: string;
  /** The kinds of block that it works on. With none, it works on the whole fabric. */
  readonly kinds: readonly PartKind[];
}

const BLOCKS: readonly PartKind[] = ['controller', 'machine'];

export const ACTIONS = {
  synthesise: {
    title: 'Synthesise',
    verb: 'Synthesise',
    help: 'Finds a smallest controller with which the fabric meets the goals and the assertions on its wires.',
    kinds: ['controller'],
  },
  fill: {
    title: 'Fill in from a specification',
    verb: 'Fill in',
    help: 'Finds a smallest state machine with which the fabric answers each request as the specification does, without livelock.',
    kinds: ['machine'],
  },
  minimise: {
    title: 'Minimise',
    verb: 'Minimise',
    help: 'Finds a smallest machine that does only what this one allows.',
    kinds: BLOCKS,
  },
  context: {
    title: 'Minimise in context',
    verb: 'Minimise',
    help: 'Also uses what the fabric can never do. The kept channels gain no new behaviour, and keep moving.',
    kinds: BLOCKS,
  },
  replace: {
    title: 'Replace safely',
    verb: 'Compare',
    help: 'Decides whether another block may take this one’s place, whatever state each powers up in.',
    kinds: BLOCKS,
  },
  equivalent: {
    title: 'Compare with black boxes',
    verb: 'Compare',
    help: 'Compares this design with another, cycle by cycle, whatever their empty controllers and unknown functions do.',
    kinds: [],
  },
  stabilises: {
    title: 'Check stabilisation',
    verb: 'Check',
    help: 'Checks a combination of “eventually always” and “infinitely often” on every run.',
    kinds: [],
  },
} as const satisfies Record<string, Action>;

export type ActionName = keyof typeof ACTIONS;

export const ACTION_NAMES = Object.keys(ACTIONS) as ActionName[];

/** A controller's settings that are folded away in the inspector, since most tables are synthesised. */
export const TABLE_SETTINGS = ['inputs', 'outputs', 'states', 'rows', 'goals'];

export function suits(name: ActionName, kind: PartKind): boolean {
  const { kinds }: Action = ACTIONS[name];
  return kinds.includes(kind);
}

export const useBench = createStore<{ readonly action: ActionName; readonly ref?: BlockRef }>({
  action: 'synthesise',
});

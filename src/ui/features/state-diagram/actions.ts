// What can be done to a machine in its state diagram. Each action is one step of undo, and selects its result.
import type { PartOf } from '../../../document/diagram.ts';
import {
  startingIn,
  withoutState,
  withoutTransition,
  withState,
  withStatesAt,
  withTransition,
} from '../../../document/edits/states.ts';
import { centreOf, type Point, snap } from '../../../drawing/geometry.ts';
import type { StateDiagram } from '../../../drawing/states.ts';
import { changeSheet } from '../../state/view.ts';
import type { Item } from './graph.tsx';

type Machine = PartOf<'machine'>;

export class Actions {
  constructor(
    private readonly machine: Machine,
    private readonly drawn: StateDiagram,
    readonly select: (item: Item | undefined) => void,
  ) {}

  addState(at?: Point): void {
    this.change('Add a state', (machine) => withState(at ? this.pinned(machine) : machine, at && onGrid(at)));
    this.select({ kind: 'state', index: this.machine.states.length });
  }

  /** To a state, or to a new one at a point. */
  connect(from: number, to: number | Point): void {
    this.change('Add a transition', (machine) =>
      typeof to === 'number'
        ? withTransition(machine, from, to)
        : withTransition(withState(this.pinned(machine), onGrid(to)), from, machine.states.length),
    );
    this.select({ kind: 'transition', index: this.machine.transitions.length });
  }

  move(index: number, to: Point, gesture?: string): void {
    this.change(
      'Move a state',
      (machine) => withStatesAt(machine, this.centres.with(index, onGrid(to))),
      gesture,
    );
  }

  start(index: number): void {
    this.change('Change the initial state', (machine) => startingIn(this.pinned(machine), index));
    this.select({ kind: 'state', index: 0 });
  }

  remove({ kind, index }: Item): void {
    const without = kind === 'state' ? withoutState : withoutTransition;
    this.change(`Delete a ${kind}`, (machine) => without(machine, index));
    this.select(undefined);
  }

  tidy(): void {
    this.change('Tidy the states', (machine) => withStatesAt(machine, []));
  }

  get centres(): Point[] {
    return this.drawn.states.map(({ box }) => centreOf(box));
  }

  /** Once one state is placed by hand, the others must not move by themselves. */
  private pinned(machine: Machine): Machine {
    return withStatesAt(machine, this.centres);
  }

  private change(label: string, edit: (machine: Machine) => Machine, gesture?: string): void {
    const { id } = this.machine;
    changeSheet(
      label,
      (sheet) => ({
        ...sheet,
        parts: sheet.parts.map((part) => (part.id === id && part.kind === 'machine' ? edit(part) : part)),
      }),
      gesture,
    );
  }
}

function onGrid({ x, y }: Point): Point {
  return { x: snap(x), y: snap(y) };
}

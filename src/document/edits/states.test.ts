import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type PartOf, partSchema } from '../diagram.ts';
import { startingIn, withoutState, withoutTransition, withState, withTransition } from './states.ts';

type Machine = PartOf<'machine'>;

const EDITS: ((machine: Machine, a: number, b: number) => Machine)[] = [
  (machine) => withState(machine),
  (machine, a) => withoutState(machine, a),
  (machine, a) => startingIn(machine, a),
  (machine, a, b) => withTransition(machine, a, b),
  (machine, a) => withoutTransition(machine, a),
];

it('any edits leave states with distinct names, and transitions between them', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(), fc.nat()), { size: 'medium' }),
      (steps) => {
        let machine = partSchema.parse({ kind: 'machine', id: 'm' }) as Machine;
        for (const [edit, a, b] of steps)
          machine = edit(machine, a % machine.states.length, b % machine.states.length);
        const names = new Set(machine.states.map(({ name }) => name));
        expect(partSchema.safeParse(machine).success).toBe(true);
        expect(names.size).toBe(machine.states.length);
        expect(machine.transitions.filter(({ from, to }) => !names.has(from) || !names.has(to))).toEqual([]);
      },
    ),
    { seed: 11 },
  );
});

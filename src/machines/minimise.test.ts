import { describe, expect, it } from 'vitest';
import { allMachines, controllerOf, job, randomTable, statesAfter, table } from '../../testing/machines.ts';
import { readAtOnce } from '../circuit/state-table.ts';
import { machine } from '../primitives/machine.ts';
import { indices } from '../primitives/primitive.ts';
import { Random } from '../simulation/random.ts';
import { OutOfTime } from './limits.ts';
import { minimiseTable } from './minimise-table.ts';
import { confirmWithin, isDeterministic, reachablePart } from './tables.ts';
import { perform } from './workbench.ts';

const minimise = (own, read = own.inputs.map(() => true)) => minimiseTable(own, read, 600, job);

function fits(candidate, allowed) {
  const seen = new Map([['0 0', [0, [0]]]]);
  for (const [state, states] of seen.values()) {
    for (const [input, [output, to]] of candidate[state].entries()) {
      const after = statesAfter(allowed, states, input, output);
      if (after.length === 0) return false;
      if (!seen.has(`${to} ${after}`)) seen.set(`${to} ${after}`, [to, after]);
    }
  }
  return true;
}

describe('minimising a table', { timeout: 300_000 }, () => {
  it('reduces the latch example of Mishchenko et al. from 3 reachable states to 2', async () => {
    const latches = table(
      ...['00', '01', '10', '11'].flatMap((state) =>
        [0, 1].map((i) => {
          const [a, b] = [...state].map(Number);
          return `${i} ${state} ${i & b}${(1 - i) | a} ${a ^ b}`;
        }),
      ),
    );
    expect(latches.rows[0]).toContainEqual({ input: '0', output: '0', to: latches.states.indexOf('01') });
    expect(reachablePart(latches).states).toHaveLength(3);
    expect((await minimise(latches)).table.states).toHaveLength(2);
  });

  it('keeps 3 states for a ring in which every pair is compatible', async () => {
    const ring = table('_ A B 00', '_ A B 01', '_ B C 01', '_ B C 10', '_ C A 00', '_ C A 10');
    expect(await minimise(ring)).toMatchObject({ table: { states: { length: 3 } } });
  });

  it('finds a machine that no choice among the rows gives', async () => {
    const late = table('_ a b 0', '_ a c 0', '_ b b 1', '_ c d 0', '_ d d 0');
    expect((await minimise(late)).table.states).toHaveLength(1);
  });

  it.each([
    ['incompletely specified', { gaps: 0.3, choices: 0 }],
    ['non-deterministic', { gaps: 0.1, choices: 0.3 }],
  ])('agrees with brute force on random %s tables', async (_, looseness) => {
    const machines = [1, 2, 3].map((size) => [...allMachines(size, false)]);
    const sizes = new Set();
    for (const seed of indices(25)) {
      const own = randomTable(new Random(seed), 4, looseness);
      const { table: result, doubt } = await minimise(own);
      const least = machines.findIndex((all) => all.some((candidate) => fits(candidate, own))) + 1 || 4;
      expect([result.states.length, doubt, isDeterministic(result)], `seed ${seed}`).toEqual([
        least,
        undefined,
        true,
      ]);
      sizes.add(least);
    }
    expect(sizes.size).toBeGreaterThan(2);
  });

  it('keeps a random Moore table Moore, however its outputs are written', async () => {
    for (const seed of indices(30)) {
      const random = new Random(seed);
      const rows = indices(3).flatMap((state) => {
        const output = random.pick(['0', '1', '-']);
        const row = (input, bits) => `${input} s${state} s${random.below(3)} ${bits}`;
        return [row(0, output), ...(output === '-' ? [row(1, 0), row(1, 1)] : [row(1, output)])];
      });
      const own = table(...rows);
      const least =
        [1, 2].find((size) => [...allMachines(size, true)].some((candidate) => fits(candidate, own))) ?? 3;
      const { table: result } = await minimise(own, readAtOnce(own, [0]));
      expect([result.states.length, readAtOnce(result, [0])], `seed ${seed}`).toEqual([least, [false]]);
    }
  });

  it('does not make the outputs depend on an input that they did not read', async () => {
    const moore = table('0 a b 0', '1 b a 1');
    expect((await minimise(moore, [true])).table.states).toHaveLength(1);
    expect((await minimise(moore, [false])).table.states).toHaveLength(2);
  });

  it('gives up on a subset construction that passes its cap', async () => {
    const chain = indices(18).map((k) => `- c${k} ${k < 17 ? `c${k + 1} 0` : 'start 1'}`);
    const guessing = table(
      '0 start c0 0',
      '1 start start 0',
      '0 start start 0',
      '1 start end 1',
      ...chain,
      '- end start 1',
    );
    const answer = await perform({ action: 'minimise', block: controllerOf(guessing), seconds: 600 }, job);
    expect(answer).toEqual({
      status: 'gave-up',
      reason: expect.stringMatching(/subset construction passed its cap at 100,000/),
    });
  });

  it('resolves the choices of a table that cannot shrink', async () => {
    const block = controllerOf(table('_ A A 0', '_ A A 1'));
    expect((await perform({ action: 'minimise', block }, job)).block.rows).toHaveLength(1);
  });

  it('says "not proved smallest" when time runs out after a first result', async () => {
    const ring = table('_ A B 00', '_ A B 01', '_ B C 01', '_ B C 10', '_ C A 00', '_ C A 10');
    const slow = { ...job, z3: () => Promise.reject(new OutOfTime('Out of time.')) };
    expect(await minimiseTable(ring, [], 600, slow)).toMatchObject({ doubt: 'Out of time.' });
  });

  it('withholds a result that does more than the original allows', async () => {
    await expect(confirmWithin(table('- a a 1'), table('0 a a 1', '1 a a 0'), job)).rejects.toThrow(
      /inclusion/,
    );
  });
});

describe('minimising a state machine', () => {
  const ring = (guard) =>
    machine.schema.parse({
      kind: 'machine',
      id: 'm',
      states: ['a', 'b', 'c', 'd', 'unused'].map((name) => ({ name })),
      transitions: [
        { from: 'a', to: 'b', read: 'i', guard },
        { from: 'b', to: 'c', write: 'o' },
        { from: 'c', to: 'd', read: 'i', guard },
        { from: 'd', to: 'a', write: 'o' },
      ],
    });

  it('merges states that act alike, and claims the minimum only without guards', async () => {
    const states = [{ name: 'a' }, { name: 'b' }];
    expect(await perform({ action: 'minimise', block: ring(undefined) }, job)).toMatchObject({
      block: { states },
      doubt: undefined,
    });
    expect(await perform({ action: 'minimise', block: ring('p == 1') }, job)).toMatchObject({
      block: { states },
      doubt: expect.any(String),
    });
  });
});

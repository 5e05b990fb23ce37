import { describe, expect, it } from 'vitest';
import { allMachines, job } from '../../testing/machines.ts';
import { indices } from '../primitives/primitive.ts';
import { Random } from '../simulation/random.ts';
import { fairCycle } from './fair-cycle.ts';
import { solve } from './solve.ts';

const MOORE = [[0, 1]];
const MEALY = [[0], [1]];

/** `step` gives the next state, or nothing if the letter is unsafe. */
function plant(size, groups, step) {
  const moves = indices(size).map((state) =>
    indices(4).map((letter) => {
      const to = step(state, letter >> 1, letter & 1);
      return { label: '', letter, unsafe: to === undefined, to: to ?? state };
    }),
  );
  return { inputs: 2, outputs: 2, groups, moves, liveness: {} };
}

async function sizeOf(problem, most = 4) {
  const solution = await solve(problem, most, job);
  return solution.status === 'found' ? solution.strategy.length : solution.status;
}

/** Safe, and no cycle avoids the goal: stripping the states that must reach it soon leaves none. */
function works({ moves }, machine) {
  const nodes = new Map([['0 0', { at: [0, 0], idle: [] }]]);
  for (const node of nodes.values()) {
    const [state, own] = node.at;
    for (const { letter, unsafe, label, to } of moves[state]) {
      const [output, next] = machine[own][letter >> 1];
      if (output !== (letter & 1)) continue;
      if (unsafe) return false;
      if (!nodes.has(`${to} ${next}`)) nodes.set(`${to} ${next}`, { at: [to, next], idle: [] });
      if (label !== 'goal') node.idle.push(`${to} ${next}`);
    }
  }
  for (let before = 0; before !== nodes.size; ) {
    before = nodes.size;
    for (const [key, { idle }] of nodes) if (!idle.some((other) => nodes.has(other))) nodes.delete(key);
  }
  return nodes.size === 0;
}

describe('solving for a machine', { timeout: 300_000 }, () => {
  it('meets "v = u" with one Mealy state and no Moore machine', async () => {
    const echo = (_, u, v) => (u === v ? 0 : undefined);
    expect(await sizeOf(plant(1, MEALY, echo))).toBe(1);
    expect(await sizeOf(plant(1, MOORE, echo))).toBe('unsafe');
  });

  it('meets "v = the previous u" with two states, and says so if only one is allowed', async () => {
    const delay = plant(2, MOORE, (previous, u, v) => (v === previous ? u : undefined));
    expect(await sizeOf(delay)).toBe(2);
    expect(await sizeOf(delay, 1)).toBe('none');
  });

  it('leaves nothing of "v = the next u"', async () => {
    expect(
      await sizeOf(
        plant(3, MEALY, (promise, u, v) => (promise === 0 || promise === u + 1 ? v + 1 : undefined)),
      ),
    ).toBe('unsafe');
  });

  it.each([
    ['Moore', MOORE],
    ['Mealy', MEALY],
  ])('agrees with brute force on random plants, for %s machines', async (kind, groups) => {
    const machines = [1, 2].map((size) => [...allMachines(size, kind === 'Moore')]);
    const seen = new Set();
    for (const seed of indices(30)) {
      const random = new Random(seed);
      const moves = indices(4).map(() =>
        indices(1 + random.below(2)).flatMap(() => {
          const input = random.below(2);
          return [0, 1].map((output) => ({
            letter: 2 * input + output,
            label: random.chance(0.3) ? 'goal' : '',
            unsafe: random.chance(0.15),
            to: random.below(4),
          }));
        }),
      );
      const problem = {
        inputs: 2,
        outputs: 2,
        groups,
        moves,
        liveness: { often: [(label) => label === 'goal'] },
      };
      const least = machines.findIndex((all) => all.some((machine) => works(problem, machine))) + 1;
      const found = await sizeOf(problem, 2);
      expect(typeof found === 'number' ? found : 0, `seed ${seed}`).toBe(least);
      seen.add(found);
    }
    expect([...seen]).toEqual(expect.arrayContaining([1, 2, 'unsafe', 'dead']));
  });
});

describe('the search for a fair cycle', () => {
  const is = (wanted) => (label) => label.includes(wanted);

  it('needs a loop that is not simple to visit p and q', async () => {
    const graph = [
      [
        { label: 'h', to: 1 },
        { label: 'h', to: 2 },
      ],
      [{ label: 'p', to: 0 }],
      [{ label: 'q', to: 0 }],
    ];
    expect((await fairCycle(graph, { often: [is('p'), is('q')] }, job))?.loop).toHaveLength(4);
  });

  it('agrees with trying every set of edges', async () => {
    const acceptance = {
      settled: [(label) => !label.includes('x')],
      often: [is('a')],
      fairness: [
        [is('b'), is('c')],
        [is('c'), is('d')],
      ],
    };
    const accepts = (edges) => {
      const has = (letter) => edges.some(({ label }) => label.includes(letter));
      return !has('x') && has('a') && (!has('b') || has('c')) && (!has('c') || has('d'));
    };
    const reach = (edges, start) => {
      const reached = new Set([start]);
      for (const state of reached) for (const { from, to } of edges) if (from === state) reached.add(to);
      return reached;
    };
    let found = 0;
    for (const seed of indices(200)) {
      const random = new Random(seed);
      const edges = indices(8).map(() => ({
        from: random.below(4),
        to: random.below(4),
        label: [...'abcdx'].filter(() => random.chance(0.25)).join(''),
      }));
      const exists = indices(256).some((mask) => {
        const some = edges.filter((_, k) => (mask >> k) & 1);
        return (
          accepts(some) &&
          reach(edges, 0).has(some[0].from) &&
          some.every((a) => some.every((b) => reach(some, a.to).has(b.from)))
        );
      });
      const lasso = await fairCycle(
        indices(4).map((state) => edges.filter(({ from }) => from === state)),
        acceptance,
        job,
      );
      expect(lasso !== undefined, `seed ${seed}`).toBe(exists);
      if (!lasso) continue;
      const run = [...lasso.stem, ...lasso.loop, lasso.loop[0]];
      expect(run.map(({ from }) => from)).toEqual([0, ...run.slice(0, -1).map(({ to }) => to)]);
      expect(accepts(lasso.loop)).toBe(true);
      found++;
    }
    expect(found).toBeGreaterThan(20);
  });
});

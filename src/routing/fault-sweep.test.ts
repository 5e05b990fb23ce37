import { expect, test } from 'vitest';
import { job, named } from '../../testing/networks.ts';
import { indices } from '../primitives/primitive.ts';
import { addTallies, combination, countSets, sweepRange } from './fault-sweep.ts';

test('each of the 48 channel faults of a 4x4 XY mesh leaves a dead end', async () => {
  const sweep = { network: named('mesh 4x4 xy'), kind: 'channels', faults: 1 };
  expect(await sweepRange(sweep, 0, countSets(sweep), job)).toEqual({
    'dead-end': {
      sets: 48,
      rank: 0,
      faults: ['0,0>1,0'],
      message: expect.stringContaining('no working hop at node 0,0'),
    },
  });
});

test.each(['links', 'routers'])(
  'shortest paths round a ring survive the loss of any one of its %s',
  async (kind) => {
    const sweep = { network: named('ring 6 shortest wormhole'), kind, faults: 1 };
    expect(await sweepRange(sweep, 0, countSets(sweep), job)).toMatchObject({ 'deadlock-free': { sets: 6 } });
  },
);

test('ranges add up to the whole, in any order', async () => {
  const sweep = { network: named('ring 5 shortest'), kind: 'channels', faults: 2 };
  const whole = await sweepRange(sweep, 0, 45, job);
  expect(Object.keys(whole).length).toBeGreaterThan(1);
  expect(addTallies(await sweepRange(sweep, 17, 45, job), await sweepRange(sweep, 0, 17, job))).toEqual(
    whole,
  );
});

test('ranks list every combination once', () => {
  const all = indices(35).map((rank) => combination([...'abcdefg'], 3, rank).join(''));
  expect([new Set(all).size, all[0], all[34]]).toEqual([35, 'abc', 'efg']);
});

test('a sweep without end is refused', () => {
  expect(() => countSets({ network: named('mesh 20x20 xy'), kind: 'channels', faults: 5 })).toThrow('limit');
});

import { describe, expect, it } from 'vitest';
import { job, randomTable, statesAfter, table } from '../../testing/machines.ts';
import { machine } from '../primitives/machine.ts';
import { indices } from '../primitives/primitive.ts';
import { Random } from '../simulation/random.ts';
import { replaces } from './replacement.ts';
import { perform } from './workbench.ts';

const LETTERS = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
];

/** The length of a shortest trace that `a` has from `ours` and `b` lacks from `theirs`. */
function firstLack(a, ours, b, theirs) {
  const seen = new Map([[`${ours} ${theirs}`, [ours, theirs, 1]]]);
  for (const [left, right, length] of seen.values()) {
    for (const letter of LETTERS) {
      const after = [statesAfter(a, left, ...letter), statesAfter(b, right, ...letter)];
      if (after[0].length === 0) continue;
      if (after[1].length === 0) return length;
      if (!seen.has(after.join(' '))) seen.set(after.join(' '), [...after, length + 1]);
    }
  }
  return undefined;
}

function possibleAfter(own, cycles) {
  if (cycles === 0) return indices(own.states.length);
  const before = possibleAfter(own, cycles - 1);
  return [...new Set(LETTERS.flatMap((letter) => statesAfter(own, before, ...letter)))];
}

describe('safe replacement', () => {
  const oneLatch = table('0 0 0 0', '1 0 1 0', '0 1 0 0', '1 1 1 0');
  const twoLatches = table(
    ...['00', '01', '10', '11'].flatMap((xy) =>
      [0, 1].map((i) => `${i} ${xy} ${i}${i} ${Number(xy[0] !== xy[1])}`),
    ),
  );

  it('fails at power-up for a doubled latch, but holds a cycle later and the other way round', async () => {
    expect(await replaces(twoLatches, oneLatch, job)).toMatchObject({
      status: 'unsafe',
      distinction: { cycles: [{ state: '01', output: '1' }] },
      preserving: 1,
      accumulating: 1,
    });
    expect(await replaces(oneLatch, twoLatches, job)).toEqual({ status: 'safe' });
  });

  it('lets the matching state depend on the input', async () => {
    const absorbing = ['- low low 0', '- high high 1'];
    expect(
      await replaces(table(...absorbing, '0 new low 0', '1 new high 1'), table(...absorbing), job),
    ).toEqual({ status: 'safe' });
  });

  it('says when it is safe only as far as the original is specified', async () => {
    expect(await replaces(oneLatch, table('0 a a 1', '1 b b 1'), job)).toEqual({
      status: 'safe',
      lenient: true,
    });
  });

  it('matches wires by name, and refuses other widths', async () => {
    const first = table('1- a a 1', '0- a a 0');
    expect(await replaces(first, { ...table('-1 a a 1', '-0 a a 0'), inputs: ['i1', 'i0'] }, job)).toEqual({
      status: 'safe',
    });
    await expect(replaces(first, oneLatch, job)).rejects.toThrow(/2 inputs and the other 1/);
  });

  it('compares state machines by their handshakes', async () => {
    const wire = machine.schema.parse({ kind: 'machine', id: 'm' });
    const booting = {
      ...wire,
      states: [...wire.states, { name: 'boot' }],
      transitions: [...wire.transitions, { from: 'boot', to: 's0' }],
    };
    expect(await perform({ action: 'replaces', newcomer: booting, original: wire }, job)).toMatchObject({
      status: 'unsafe',
      accumulating: 1,
    });
    const guarded = { ...wire, transitions: [{ ...wire.transitions[0], guard: 'true' }] };
    await expect(perform({ action: 'replaces', newcomer: guarded, original: wire }, job)).rejects.toThrow(
      /"m": it has variables, guards/,
    );
  });

  it('agrees with a plain search on random tables', async () => {
    const kinds = new Set();
    for (const seed of indices(400)) {
      const random = new Random(seed);
      const [a, b] = [
        randomTable(random, 3, { gaps: 0.03, choices: 0 }),
        randomTable(random, 3, { gaps: 0.15, choices: 0.4 }),
      ];
      const lack = (ours, theirs) => firstLack(a, possibleAfter(a, ours), b, possibleAfter(b, theirs));
      const delays = [indices(6).find((n) => !lack(n, n)), indices(6).find((n) => !lack(n, 0))];
      const answer = await replaces(a, b, job);
      if (answer.status === 'safe') expect(lack(0, 0), `seed ${seed}`).toBeUndefined();
      else
        expect(
          [answer.distinction.cycles.length, answer.preserving, answer.accumulating],
          `seed ${seed}`,
        ).toEqual([lack(0, 0), ...delays]);
      kinds.add(delays[1]);
    }
    expect([...kinds]).toEqual(expect.arrayContaining([0, 1, undefined]));
  });
});

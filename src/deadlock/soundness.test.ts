import { describe, expect, it } from 'vitest';
import { ENGINES, judge } from '../../testing/soak.ts';

describe('each engine alone', () => {
  it('agrees with a plain search on random fabrics, and settles some of them', {
    timeout: 600_000,
  }, async () => {
    const right = new Set();
    const kinds = new Set();
    for (let seed = 1; seed <= 100; seed++) {
      const judged = await judge(seed);
      for (const [engine, answer] of Object.entries(judged?.answers ?? {})) {
        expect(answer, `${engine} on seed ${seed}`).not.toBe('wrong');
        if (answer === 'right') right.add(engine);
      }
      if (judged) kinds.add(`${judged.truth} ${judged.hasMachine} ${judged.hasRendezvous}`);
    }
    expect(right).toEqual(new Set(Object.keys(ENGINES)));
    expect(kinds.size).toBe(8);
  });
});

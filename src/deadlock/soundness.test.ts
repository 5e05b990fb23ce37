import { describe, expect, it } from 'vitest';
import { draw } from '../../testing/parts.ts';
import { ENGINES, judge } from '../../testing/soak.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { localJob } from '../solver/job.ts';
import { idleBlock } from './idle-block.ts';
import { Problem } from './problem.ts';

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

it('copes with pausible syncs both ways between two clocks', async () => {
  expect(Object.values((await judge(100_670)).answers)).not.toContain('wrong');
});

it('proves free a source that waits for packets from a queue that drains', async () => {
  const diagram = draw((p) => p.sink({}, ...p.join({}, ...p.source(), ...p.queue({}, ...p.source()))));
  expect((await idleBlock(new Problem(netlistOf(diagram)), localJob(loadZ3))).verdict).toBe('deadlock-free');
});

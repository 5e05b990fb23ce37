import { describe, expect, it } from 'vitest';
import { between, EAGER_SINK, pairing, queued } from '../../testing/latency-fabrics.ts';
import { plainLatency } from '../../testing/plain-latency.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { checkNetlist } from '../deadlock/portfolio.ts';
import type { Diagram } from '../document/diagram.ts';
import { loadExample } from '../document/examples.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { localJob } from '../solver/job.ts';
import { sizeDials, turned } from './dials.ts';
import { monitorFor } from './portfolio.ts';
import { changed, findRepairs } from './repair.ts';
import { type Sizing, smallestSizes } from './sizing.ts';

let z3: ReturnType<typeof loadZ3> | undefined;
const job = localJob<unknown>(() => (z3 ??= loadZ3()));
const question = { from: 'in', to: 'out' };
const SLOW = { timeout: 600_000 };

const sizesOf = (sizing: Sizing) =>
  sizing.found && Object.fromEntries(sizing.queues.map(({ name, after }) => [name, after]));

describe('sizing', SLOW, () => {
  it.each([1, 6])('finds the room that a burst needs, from a size of %i', async (room) => {
    const sizing = await smallestSizes(pairing(3, room), job);
    expect(sizesOf(sizing)).toEqual({ shared: 1, early: 3, late: 1 });
    expect(sizing).toMatchObject({ minimality: 'total' });
  });

  it('grows a queue to meet a latency limit, to as few slots as a plain search finds', async () => {
    const diagram = between({ kind: 'source' }, EAGER_SINK, (sketch, input) =>
      queued(sketch, queued(sketch, input, 'first', 3), 'second', 3),
    );
    const dials = sizeDials(diagram, netlistOf(diagram));
    const meeting = [1, 2, 3]
      .flatMap((a) => [1, 2, 3].map((b) => [a, b]))
      .filter((values) => {
        const { plain, route } = monitorFor(
          netlistOf(
            turned(
              diagram,
              dials.map((dial, k) => ({ dial, value: values[k] })),
            ),
          ),
          question,
        );
        return (plainLatency(plain, route, 1e5)?.worst ?? Infinity) <= 2;
      });
    const sizes = Object.values(sizesOf(await smallestSizes(diagram, job, { cycles: 2, question })));
    expect(meeting).toContainEqual(sizes);
    expect(sizes[0] + sizes[1]).toBe(Math.min(...meeting.map(([a, b]) => a + b)));
  });

  it('says why when no sizes can work', async () => {
    const diagram = between({ kind: 'source' }, { kind: 'sink', id: 'lazy' }, (sketch, input) =>
      queued(sketch, input, 'q'),
    );
    const reason = 'The sink "lazy" may stall for any length of time.';
    expect(await smallestSizes(diagram, job, { cycles: 5, question })).toEqual({
      found: false,
      decided: true,
      reason,
    });
    const assumptions = { delay: [['out', 4]] } as const;
    expect(sizesOf(await smallestSizes(diagram, job, { cycles: 5, question, assumptions }))).toEqual({
      q: 1,
    });
  });

  it('sizes an instance through its argument', async () => {
    const diagram = await loadExample('two-agents');
    const dials = sizeDials(diagram, netlistOf(diagram));
    const dial = dials.find(({ queues }) => queues[0].name === 'P.cc1.outstanding');
    expect(dial?.setting[0]).toBe('arguments');
    expect(dial?.queues).toHaveLength(1);
  });
});

describe('repair', SLOW, () => {
  async function repairsOf(diagram: Diagram) {
    const result = await checkNetlist(netlistOf(diagram), job);
    const repairs = await findRepairs(diagram, result.verdict === 'deadlock' ? result.dead : [], job);
    for (const { change } of repairs)
      expect((await checkNetlist(netlistOf(changed(diagram, change)), job)).verdict).toBe('deadlock-free');
    return repairs.map(({ text }) => text);
  }

  it('offers a larger queue, and no change that leaves the deadlock', async () => {
    expect(await repairsOf(pairing(3, 1))).toEqual(['Change the size of "early" from 1 to 3']);
  });

  it('offers a credit, and a queue on a wire', async () => {
    const starved = between({ kind: 'source' }, EAGER_SINK, (sketch, input) => {
      const returned = sketch.lead();
      const [pool] = sketch.add({ kind: 'queue', id: 'pool', initial: [{ count: 0 }] }, returned);
      const [onward, back] = sketch.add(
        { kind: 'fork' },
        queued(sketch, sketch.add({ kind: 'join' }, input, pool)[0], 'q'),
      );
      sketch.drive(returned, back);
      return onward;
    });
    expect(await repairsOf(starved)).toEqual(['Change the initial packets of "pool" from 0 to 1']);

    const lopsided = between({ kind: 'source' }, EAGER_SINK, (sketch, input) => {
      const [direct, slow] = sketch.add({ kind: 'fork' }, input);
      return sketch.add(
        { kind: 'join' },
        sketch.mark(direct, { name: 'direct' }),
        queued(sketch, slow, 'q'),
      )[0];
    });
    expect(await repairsOf(lopsided)).toEqual(['Add a queue of size 1 on "direct"']);
  });
});

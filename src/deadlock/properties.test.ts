import { describe, expect, it } from 'vitest';
import { draw } from '../../testing/parts.ts';
import { PlainSearch } from '../../testing/plain-search.ts';
import { randomFabric } from '../../testing/random-fabric.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { loadExample } from '../document/examples.ts';
import { channelNamed, netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Random } from '../simulation/random.ts';
import { replay } from '../simulation/trace.ts';
import { localJob } from '../solver/job.ts';
import { checkAssertions } from './assertions.ts';
import { checkNetlist } from './portfolio.ts';
import { Problem } from './problem.ts';
import { findStarvation } from './starvation.ts';

const job = localJob(loadZ3);
const problemOf = (diagram) => new Problem(netlistOf(diagram));

describe('assertions', () => {
  it('agree with a plain search on random fabrics', { timeout: 600_000 }, async () => {
    const statuses = new Set();
    for (let seed = 1; seed <= 50; seed++) {
      const diagram = randomFabric(seed);
      const random = new Random(seed);
      random.pick(diagram.sheets[0].wires).neverBlocks = true;
      random.pick(diagram.sheets[0].wires).always = `p != ${random.pick(['a', 'b'])}`;
      const fabric = lower(netlistOf(diagram));
      const plain = PlainSearch.of(fabric, 5000);
      for (const { channel, claim, status, trace } of plain
        ? await checkAssertions(problemOf(diagram), job)
        : []) {
        const { index, always } = channelNamed(fabric.netlist, channel.name);
        const isBad = (colour) => !always[0].holds(fabric.netlist.palette[colour]);
        const blocking = claim === 'never blocks';
        const fails = blocking
          ? plain.states.some(({ blocks }) => blocks.has(index))
          : [...plain.offered[index]].some(isBad);
        expect(status, `${claim} on seed ${seed}`).toBe(fails ? 'violated' : 'proved');
        statuses.add(`${blocking} ${status}`);
        if (!fails) continue;
        const { irdy, trdy, data } = fabric.channels[index];
        let last = false;
        replay(fabric, trace, (values) => {
          last = values[irdy] === 1 && (blocking ? values[trdy] === 0 : isBad(values[data]));
        });
        expect(last).toBe(true);
      }
    }
    expect(statuses.size).toBe(4);
  });

  it('on the credit loop hold by its invariant, at a size that no search could cover, and fail with a credit too many', async () => {
    const withSizes = async (sizes) => {
      const diagram = await loadExample('credit-loop');
      for (const part of diagram.sheets[0].parts) if (part.id in sizes) part.size = sizes[part.id];
      return (await checkAssertions(problemOf(diagram), job))[0];
    };
    const { status, proof } = await withSizes({ c: 4000, i: 4000, o: 4000 });
    expect([status, proof.invariants.map(({ text }) => text)]).toEqual(['proved', ['i + c = o']]);
    expect((await withSizes({ c: 2, i: 2, o: 3 })).status).toBe('violated');
  });
});

describe('starvation', () => {
  const shared = (arbiter) =>
    draw((p) => {
      const lanes = ['high', 'low'].flatMap((name) => p.queue({ name }, ...p.source({ name: `to_${name}` })));
      p.sink({}, ...p.merge({ arbiter }, ...lanes));
    });

  it('is found behind a priority merge, and nowhere behind a fair one', async () => {
    const statusOf = (arbiter) => findStarvation(problemOf(shared(arbiter)), 'thorough', job);
    expect(await statusOf('priority')).toMatchObject({
      status: 'found',
      channel: { name: expect.stringMatching(/low\.o$/) },
    });
    expect(await statusOf('fair')).toEqual({ status: 'none' });
    expect(await statusOf('round-robin')).toEqual({ status: 'none' });
  });

  it('comes with a loop that closes, in which sources and sinks are fair and the packet waits', async () => {
    let found = 0;
    for (let seed = 1; seed <= 200; seed++) {
      const problem = problemOf(randomFabric(seed));
      const fabric = lower(problem.original);
      if (PlainSearch.of(fabric, 3000)?.deadlocks !== false) continue;
      const { status, trace, channel } = await findStarvation(problem, 'thorough', job);
      expect(status).not.toBe('unknown');
      if (status === 'none') continue;
      found++;
      const loop = [];
      const end = replay(
        fabric,
        trace,
        (values, cycle) => cycle >= trace.loopStart && loop.push([...values]),
      );
      expect([...end.state()]).toEqual(fabric.circuit.registers.map(({ signal }) => loop[0][signal]));
      const { irdy, trdy } = fabric.channels[channelNamed(fabric.netlist, channel.name).index];
      expect(loop.every((values) => values[irdy] && !values[trdy])).toBe(true);
      for (const { behaviour, inputs, outputs } of fabric.netlist.parts) {
        if (behaviour.mode !== 'fair' || behaviour.delayed) continue;
        const signal =
          behaviour.role === 'source' ? fabric.channels[outputs[0]].irdy : fabric.channels[inputs[0]].trdy;
        expect(
          loop.some((values) => values[signal]),
          `seed ${seed}`,
        ).toBe(true);
      }
    }
    expect(found).toBeGreaterThan(3);
  });
});

describe('a deadlock', () => {
  it('is told as who waits for whom, after a short trace', async () => {
    const { story, trace, dead } = await checkNetlist(
      netlistOf(await loadExample('virtual-channels-deadlock')),
      job,
    );
    expect(story.slice(0, 2).map(({ text }) => text)).toEqual([
      '"B3" is full, holds A and waits for the grant of "merge1".',
      '"merge1" holds its grant and waits for A from "inA" to pass.',
    ]);
    expect(trace.cycles.length).toBeLessThan(10);
    expect(dead.map(({ name }) => name)).toContain('e');
  });

  it('is found with the real colours when most of them are grouped away', async () => {
    const diagram = draw((p) => {
      const [rare, rest] = p.switch(
        { conditions: ['p.x == 29 && p.y == 7', 'true'] },
        ...p.queue({ name: 'q', size: 8 }, ...p.source({ colours: '{x: 0..30, y: 0..30}' })),
      );
      p.sink({ name: 'closed', mode: 'dead' }, rare);
      p.sink({}, rest);
    });
    expect(problemOf(diagram).netlist.channels.map(({ colours }) => colours.length)).toEqual([2, 2, 1, 1]);
    const { story } = await checkNetlist(netlistOf(diagram), job);
    expect(story[0].text).toBe('"q" holds {x: 29, y: 7} and waits for "closed".');
  });
});

import { describe, expect, it } from 'vitest';
import { between, EAGER_SINK, queued } from '../../testing/latency-fabrics.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import type { Diagram, Question } from '../document/diagram.ts';
import { loadExample } from '../document/examples.ts';
import type { Lead, Sketch } from '../document/sketch.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { localJob } from '../solver/job.ts';
import { type Answer, combine } from './answer.ts';
import { runOf } from './archive.ts';
import { assuming } from './assumptions.ts';
import { Climber } from './climber.ts';
import { exhaustiveLatency } from './exhaustive.ts';
import { inductiveLatency } from './induction.ts';
import { monitorFor } from './portfolio.ts';
import { Search } from './search.ts';
import { stretched } from './stretching.ts';
import { delaysText, explanation, headline } from './wording.ts';

let z3: ReturnType<typeof loadZ3> | undefined;
const job = localJob<Answer>(() => (z3 ??= loadZ3()));
const IN_OUT = { from: 'in', to: 'out' };
const SOURCE = { kind: 'source' } as const;
const SLOW = { timeout: 600_000 };

const explored = (diagram: Diagram, question: Question = IN_OUT) =>
  exhaustiveLatency(monitorFor(netlistOf(diagram), question), job);
const pathOf = ({ lower }: Answer) =>
  lower?.journey.stays.map(({ part, cycles }) => `${part.name} ${cycles}`);
const single = (sketch: Sketch, input: Lead) => queued(sketch, input, 'q');

async function published(name: string, parameters = {}) {
  const diagram = await loadExample(`latency-${name}`);
  return monitorFor(netlistOf(diagram, parameters), diagram.latency ?? {});
}

describe('the published cases', SLOW, () => {
  it('A takes exactly 14 cycles', async () => {
    const answer = await exhaustiveLatency(await published('a'), job);
    expect([headline(answer), answer.upper?.saturated]).toEqual(['Exact: 14 cycles', []]);
    expect(pathOf(answer)).toEqual(['q0 1', 'q1 13']);
  });

  it('B is bounded at a delay of 9, and deadlocks at a longer one', async () => {
    const { upper } = await exhaustiveLatency(await published('b'), job);
    expect((await new Search(await published('b')).climb(200_000, job)).lower?.cycles).toBe(upper?.cycles);
    const { unbounded } = await new Search(await published('b', { delay: 11 })).climb(1e6, job);
    expect(unbounded?.cause).toBe('deadlock');
  });

  it.each([
    ['c', 'deadlock'],
    ['d', 'starvation'],
  ])('%s ends in %s', async (name, cause) => {
    expect((await new Search(await published(name)).climb(1e6, job)).unbounded?.cause).toBe(cause);
  });

  it('E is bounded, with two caches by proof', async () => {
    expect(headline(await new Search(await published('e')).climb(30_000, job))).toMatch(/^Worst seen/);
    expect(headline(await exhaustiveLatency(await published('e', { caches: 2 }), job))).toMatch(/^Exact/);
  });
});

describe('a packet', () => {
  it('takes no time over a wire, and one cycle through an empty queue', async () => {
    const wire = between(
      SOURCE,
      { kind: 'sink' },
      (sketch, input) => sketch.add({ kind: 'function' }, input)[0],
    );
    expect(headline(await explored(wire))).toBe('Exact: 0 cycles');
    expect(headline(await explored(between(SOURCE, EAGER_SINK, single)))).toBe('Exact: 1 cycle');
  });

  it('is told what it waited for', async () => {
    const { lower } = await explored(between(SOURCE, { kind: 'sink', id: 'slow', maxDelay: 3 }, single));
    expect(lower?.journey.stays.map(delaysText)).toEqual([
      '3 for the packets ahead, 3 for "slow" to be ready',
    ]);
  });

  const sorted = between({ kind: 'source', colours: 'fast | slow | lost' }, EAGER_SINK, (sketch, input) => {
    const [fast, slow, lost] = sketch.add(
      { kind: 'switch', conditions: ['p == fast', 'p == slow', 'true'] },
      input,
    );
    sketch.add({ kind: 'sink', mode: 'dead' }, queued(sketch, lost, 'grave'));
    const detour = queued(sketch, queued(sketch, slow, 'one'), 'two');
    return sketch.add({ kind: 'merge', arbiter: 'priority' }, detour, fast)[0];
  });

  it('counts only if it has the colour asked for, and can get there', async () => {
    expect(pathOf(await explored(sorted))).toEqual(['one 1', 'two 1']);
    expect(headline(await explored(sorted, { ...IN_OUT, colour: 'fast' }))).toBe('Exact: 0 cycles');
    expect(() => explored(sorted, { ...IN_OUT, colour: 'lost' })).toThrow(
      'No packet can get from "in" as lost to "out".',
    );
    expect(() => explored(sorted, { ...IN_OUT, colour: 'fats' })).toThrow('Did you mean "fast"?');
  });

  it('does not live on in the credit that it frees, unless that is the only way', async () => {
    const credits = between(
      { kind: 'source', colours: 'a | b', maxDelay: 2 },
      EAGER_SINK,
      (sketch, input) => {
        const returned = sketch.lead({ name: 'returned' });
        const [pool] = sketch.add({ kind: 'queue', id: 'pool', initial: [{}] }, returned);
        const [onward, back] = sketch.add(
          { kind: 'fork', outputs: ['p', 'token'] },
          single(sketch, sketch.add({ kind: 'join' }, input, pool)[0]),
        );
        sketch.drive(returned, back);
        const [a, b] = sketch.add({ kind: 'switch', conditions: ['p == a', 'true'] }, onward);
        sketch.add(EAGER_SINK, b);
        return a;
      },
    );
    expect(pathOf(await explored(credits))).toEqual(['q 1']);
    expect(pathOf(await explored(credits, { from: 'returned', to: 'q.o' }))).toEqual(['pool 2', 'q 1']);
  });

  it('is answered by the next thing that a state machine writes', async () => {
    const states = ['idle', 'think', 'reply'].map((name) => ({ name }));
    const transitions = [
      { from: 'idle', to: 'think', read: 'i' },
      { from: 'think', to: 'reply' },
      { from: 'reply', to: 'idle', write: 'o' },
    ];
    const server = between(
      SOURCE,
      EAGER_SINK,
      (sketch, input) => sketch.add({ kind: 'machine', id: 'server', states, transitions }, input)[0],
    );
    expect(pathOf(await explored(server))).toEqual(['server 2']);
  });
});

describe('an unbounded latency', () => {
  const contested = (arbiter: 'fair' | 'priority', sink = EAGER_SINK) =>
    between(
      SOURCE,
      sink,
      (sketch, input) =>
        sketch.add({ kind: 'merge', id: 'm', arbiter }, ...sketch.add(SOURCE), single(sketch, input))[0],
    );

  it('names the sink that stalls, and not the source that merely idles', async () => {
    const answer = await explored(between(SOURCE, { kind: 'sink', id: 'lazy' }, single));
    expect(explanation(answer)).toEqual(['The sink "lazy" may stall for any length of time.']);
  });

  it('names a merge that is only fair, and round robin bounds it', async () => {
    expect((await explored(contested('fair'))).unbounded).toMatchObject({
      stallers: [{ kind: 'merge', name: 'm' }],
    });
    expect(headline(await explored(assuming(contested('fair'), { roundRobin: true })))).toBe(
      'Exact: 3 cycles',
    );
  });

  it('is starvation behind a priority merge, and deadlock before a dead sink', async () => {
    expect((await explored(contested('priority'))).unbounded?.cause).toBe('starvation');
    expect((await explored(contested('fair', { kind: 'sink', mode: 'dead' }))).unbounded?.cause).toBe(
      'deadlock',
    );
  });
});

it('warns when the limit of a sink’s credit shapes the bound', async () => {
  const answer = await explored(
    between(SOURCE, { kind: 'sink', id: 'server', service: { delay: 1, rate: 0.5 } }, single),
  );
  expect(explanation(answer).at(-1)).toBe(
    'The bound may depend on the backlog or credit allowed to "server".',
  );
});

it('applies an assumption to one instance of a subcircuit only', async () => {
  const diagram = assuming(await loadExample('latency-b'), { delay: [['P.response', 2]] });
  const sinks = netlistOf(diagram).parts.filter(({ name }) => /^[PQ]\.sink1$/.test(name));
  expect(sinks.map(({ behaviour }) => 'mode' in behaviour && behaviour.mode)).toEqual(['fair', 'eager']);
});

it('refuses to combine bounds that contradict each other', async () => {
  const { lower, upper } = await explored(between(SOURCE, EAGER_SINK, single));
  expect(() => combine({ lower }, { upper: upper && { ...upper, cycles: 0 } })).toThrow('contradicts');
});

describe('Z3', SLOW, () => {
  it('proves the exact bound of a pipeline, which takes induction beyond the first cycle', async () => {
    const pipeline = between({ kind: 'source', colours: 'a | b' }, EAGER_SINK, (sketch, input) =>
      [...'1234'].reduce((lead, id) => queued(sketch, lead, id), input),
    );
    const { upper } = await inductiveLatency(monitorFor(netlistOf(pipeline), IN_OUT), 4, job);
    expect(upper?.cycles).toBe(4);
  });

  it('finds one cycle more, until there is none', async () => {
    const monitor = monitorFor(netlistOf(between(SOURCE, { kind: 'sink', maxDelay: 2 }, single)), IN_OUT);
    const climber = new Climber(monitor, 1);
    climber.resume(
      [0, 1].map(() => monitor.circuit.choices.map(() => 1)),
      'a keen sink',
    );
    expect(climber.record?.latency).toBe(1);
    for (let run = runOf(climber.record?.history); run; ) {
      const { history, latency = 0 } = climber.record ?? {};
      run = (await stretched(monitor, runOf(history), latency, 4, job)) as typeof run;
      if (run) climber.resume(run, 'Z3');
    }
    expect(climber.record).toMatchObject({ latency: 5, method: 'Z3' });
  });
});

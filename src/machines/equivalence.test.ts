import { describe, expect, it } from 'vitest';
import { controllerOf, job, randomTable } from '../../testing/machines.ts';
import { Sketch } from '../document/sketch.ts';
import { indices } from '../primitives/primitive.ts';
import { Random } from '../simulation/random.ts';
import { replay } from '../simulation/trace.ts';
import { designOf } from './blocks.ts';
import { withDefinitions } from './unknown-functions.ts';
import { perform } from './workbench.ts';

const compare = (diagram, other, boxes) =>
  perform({ action: 'equivalent', seconds: 600, diagram, other, boxes }, job);

/** A string stands for a function. */
function pipeline(colours, ...parts) {
  const sketch = new Sketch();
  let leads = sketch.add({ kind: 'source', name: 'in', colours });
  for (const part of parts)
    leads = sketch.add(typeof part === 'string' ? { kind: 'function', expression: part } : part, ...leads);
  sketch.add({ kind: 'sink', name: 'out' }, ...leads);
  return sketch.diagram;
}

describe('equivalence with unknown functions', { timeout: 120_000 }, () => {
  const pair = (expression) => pipeline('{a: bool, b: bool}', expression);
  const UNARY = ['f(x: bool): bool', 'g(x: bool): bool'];

  it('lets an input be tied off where the result is masked', async () => {
    const boxes = ['f(x: bool, y: bool): bool'];
    expect(await compare(pair('p.a && f(p.a, p.b)'), pair('p.a && f(true, p.b)'), boxes)).toEqual({
      status: 'equivalent',
      interpretations: 16,
    });
    expect(await compare(pair('f(p.a, p.b)'), pair('f(true, p.b)'), boxes)).toMatchObject({
      status: 'different',
    });
  });

  it('knows that f(a) equals f(a), and that g(a) need not', async () => {
    expect(await compare(pair('f(p.a) != f(p.a)'), pair('false'), UNARY)).toMatchObject({
      status: 'equivalent',
    });
    const diagram = pair('f(p.a) != g(p.a)');
    const { at, definitions, trace } = await compare(diagram, pair('false'), UNARY);
    const design = designOf(withDefinitions(diagram, definitions));
    const { irdy, trdy, data } = design.channels[1];
    let last: unknown;
    replay(design, trace, (values) => {
      last = [values[irdy], values[trdy], design.netlist.palette[values[data]]];
    });
    expect([at, last]).toEqual(['sink "out"', [1, 1, true]]);
  });

  it('lets a function move across a queue, but not the queue grow', async () => {
    const early = pipeline('bool', 'f(p)', { kind: 'queue', size: 1 });
    expect(await compare(early, pipeline('bool', { kind: 'queue', size: 1 }, 'f(p)'), UNARY)).toMatchObject({
      status: 'equivalent',
    });
    expect(await compare(early, pipeline('bool', { kind: 'queue', size: 2 }, 'f(p)'), UNARY)).toMatchObject({
      at: 'source "in"',
      trace: { cycles: { length: 2 } },
    });
  });

  it('gives up rather than guess', async () => {
    expect(await compare(pair('0'), pair('0'), ['f(x: 0..9): 0..9'])).toMatchObject({ status: 'gave-up' });
    expect(await compare(pipeline('0..100000'), pipeline('0..100000'))).toMatchObject({ status: 'gave-up' });
  });

  it('refuses designs that cannot be compared', async () => {
    await expect(compare(pipeline('bool'), pipeline('0..1'))).rejects.toThrow(/same colours/);
    await expect(compare(pair('0'), pair('0'), ['f(x)'])).rejects.toThrow(
      /Black box "f\(x\)": Give every type/,
    );
  });
});

describe('equivalence with empty controllers', { timeout: 120_000 }, () => {
  const box = (name, sees = ['transfer']) => ({
    kind: 'controller',
    name,
    lanes: [{ name: 'a', gate: true, sees }],
  });
  const queue = { kind: 'queue', size: 1 };

  it('holds for boxes of one kind with the same history', async () => {
    expect(
      await compare(pipeline('token', box('x'), queue), pipeline('token', 'p', box('x'), queue)),
    ).toMatchObject({ status: 'equivalent' });
  });

  it('fails for boxes of different kinds, or whose inputs part', async () => {
    expect(await compare(pipeline('token', box('x')), pipeline('token', box('y')))).toMatchObject({
      status: 'different',
    });
    const open = { ...box('wire'), rows: [{ input: '-', to: 's0', output: '1' }] };
    const watching = (position) => {
      const sketch = new Sketch();
      const lanes = [{ name: 'a', gate: true, sees: [] }, { name: 'b' }];
      const [first, second] = ['in', 'aside'].map((name) => sketch.add({ kind: 'source', name })[0]);
      const [gated, seen] = sketch.add(
        { kind: 'controller', name: 'x', lanes },
        first,
        position === 'after' ? sketch.add(queue, second)[0] : second,
      );
      sketch.add({ kind: 'sink', name: 'out' }, ...sketch.add(open, gated));
      sketch.add({ kind: 'sink', name: 'drain' }, position === 'after' ? seen : sketch.add(queue, seen)[0]);
      return sketch.diagram;
    };
    expect(await compare(watching('before'), watching('before'))).toMatchObject({ status: 'equivalent' });
    expect(await compare(watching('before'), watching('after'))).toMatchObject({
      status: 'different',
      at: 'source "in"',
    });
  });

  it('finds the first cycle in which two random tables differ, if there is one', async () => {
    const alone = (own) => {
      const sketch = new Sketch();
      sketch.add(controllerOf(own));
      return sketch.diagram;
    };
    const lengths = new Set();
    for (const seed of indices(150)) {
      const random = new Random(seed);
      const [a, b] = [2, 3].map((size) => randomTable(random, size, { gaps: 0, choices: 0 }));
      // Machines of five states between them that differ at all do so within four cycles.
      const differ = (s, t, cycles) =>
        cycles > 0 &&
        a.rows[s].some(
          (row, k) => row.output !== b.rows[t][k].output || differ(row.to, b.rows[t][k].to, cycles - 1),
        );
      const length = [1, 2, 3, 4].find((cycles) => differ(0, 0, cycles));
      const { status, trace } = await compare(alone(a), alone(b));
      expect([status, trace?.cycles.length], `seed ${seed}`).toEqual([
        length ? 'different' : 'equivalent',
        length,
      ]);
      lengths.add(length);
    }
    expect([...lengths]).toEqual(expect.arrayContaining([1, 2, undefined]));
  });
});

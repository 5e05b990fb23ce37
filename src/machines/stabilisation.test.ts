import { describe, expect, it } from 'vitest';
import { job } from '../../testing/machines.ts';
import { randomFabric } from '../../testing/random-fabric.ts';
import { Problem } from '../deadlock/problem.ts';
import { findStarvation } from '../deadlock/starvation.ts';
import { Sketch } from '../document/sketch.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { indices } from '../primitives/primitive.ts';
import { replay } from '../simulation/trace.ts';
import { designOf } from './blocks.ts';
import { boundedLasso } from './bounded-lasso.ts';
import { parseFormula, quoted, termsOf } from './formula.ts';
import { Signals } from './signals.ts';
import { perform } from './workbench.ts';

const check = (diagram, property, unfair = false) =>
  perform({ action: 'stabilises', seconds: 3000, diagram, property, unfair }, job);

function lines(count, arbiter = undefined) {
  const sketch = new Sketch();
  const queued = indices(count).map((k) =>
    sketch.mark(sketch.add({ kind: 'queue', name: `q${k}` }, ...sketch.add({ kind: 'source' }))[0], {
      name: `c${k}`,
    }),
  );
  for (const lead of arbiter ? sketch.add({ kind: 'merge', inputs: count, arbiter }, ...queued) : queued)
    sketch.add({ kind: 'sink' }, lead);
  return sketch.diagram;
}

function hub() {
  const sketch = new Sketch();
  const transitions = ['hp', 'ph', 'hq', 'qh'].map(([from, to]) => ({ from, to }));
  sketch.add({
    kind: 'machine',
    name: 'm',
    inputs: [],
    outputs: [],
    states: [...'hpq'].map((name) => ({ name })),
    transitions,
  });
  return sketch.diagram;
}

describe('stabilisation', { timeout: 300_000 }, () => {
  const EITHER = 'eventually always not m.p or FG !m.q';

  it('refutes FG not p or FG not q by a loop of four steps, with and without the solver', async () => {
    expect(await check(hub(), EITHER)).toMatchObject({
      status: 'violated',
      trace: { cycles: { length: 4 }, loopStart: 0 },
    });
    const design = designOf(hub());
    const terms = termsOf(parseFormula(EITHER), false, new Signals(design));
    expect(await boundedLasso(design.circuit, terms, job)).toMatchObject({
      cycles: { length: 4 },
      loopStart: 0,
    });
  });

  it('proves what holds on every run', async () => {
    expect(await check(hub(), 'GF m.h && (GF m.p || GF m.q)')).toEqual({ status: 'holds', states: 3 });
    expect(await check(hub(), 'FG !m.p -> infinitely  often m.q')).toMatchObject({ status: 'holds' });
  });

  it('assumes fair sinks unless told not to', async () => {
    const property = 'not eventually always c0.blocked';
    expect(await check(lines(1), property)).toMatchObject({ status: 'holds' });
    expect(await check(lines(1), property, true)).toMatchObject({ status: 'violated' });
    expect(await check(lines(1), `GF c0.trdy implies ${property}`, true)).toMatchObject({ status: 'holds' });
  });

  it('finds the input that a priority merge starves, and none at a fair one', async () => {
    expect(await check(lines(2, 'fair'), 'GF c1.transfers')).toMatchObject({ status: 'holds' });
    const diagram = lines(2, 'priority');
    const { trace } = await check(diagram, 'GF c1.transfers');
    const design = designOf(diagram);
    const { irdy, trdy } = design.channels[design.netlist.channels.findIndex(({ name }) => name === 'c1')];
    replay(design, trace, (values, cycle) =>
      expect(cycle >= trace.loopStart && values[irdy] && values[trdy]).toBeFalsy(),
    );
  });

  it('agrees with the search for starvation on random fabrics', async () => {
    const seen = new Set();
    for (const seed of indices(40)) {
      const diagram = randomFabric(seed, { size: 2 });
      const netlist = netlistOf(diagram);
      const watched = netlist.channels.filter((channel) => channel.watched);
      const property = ['GF true', ...watched.map(({ name }) => `not FG ${quoted(`${name}.blocked`)}`)].join(
        ' and ',
      );
      const { status } = await findStarvation(new Problem(netlist), 'thorough', job);
      expect((await check(diagram, property)).status, `seed ${seed}`).toBe(
        status === 'none' ? 'holds' : 'violated',
      );
      seen.add(status);
    }
    expect([...seen].sort()).toEqual(['found', 'none']);
  });

  it('counts a channel as blocked between the edges of a slow clock', async () => {
    const sketch = new Sketch();
    const [offered] = sketch.add({ kind: 'source', mode: 'eager', domain: 'slow' });
    sketch.add({ kind: 'sink', mode: 'dead', domain: 'slow' }, sketch.mark(offered, { name: 'a' }));
    const diagram = { ...sketch.diagram, domains: [{ id: 'slow', name: 'slow', period: 3, phase: 1 }] };
    expect(await check(diagram, 'FG a.blocked')).toMatchObject({ status: 'holds' });
    expect(await check(diagram, 'GF a.idle')).toMatchObject({ status: 'violated' });
  });

  it('refutes by unrolling where there are too many choices to explore', async () => {
    expect(await check(lines(20), 'FG q19.empty or FG not q0.full')).toMatchObject({ status: 'violated' });
  });

  it.each([
    ['c0.irdy', /Put "eventually always" or "infinitely often" before "c0.irdy"/],
    ['GF (FG c0.irdy)', /cannot stand inside/],
    ['GF (c0.irdy', /Expected "\)", found the end/],
    ['GF c0.irdy c0.trdy', /found "c0.trdy"/],
  ])('refuses %s', async (property, message) => {
    await expect(check(lines(1), property)).rejects.toThrow(message);
  });
});

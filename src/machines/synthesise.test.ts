import { describe, expect, it } from 'vitest';
import { allMachines, controllerOf, exampleWith, job, table } from '../../testing/machines.ts';
import { Sketch } from '../document/sketch.ts';
import { elaborate } from '../netlist/elaborate.ts';
import { blockAt, blockTable, designOf, findBlock, withBlock, withTable } from './blocks.ts';
import { meets, parseGoals } from './goals.ts';
import { outputText } from './wording.ts';
import { perform } from './workbench.ts';

const synthesise = (fabric, wishes = {}) =>
  perform({ action: 'synthesise', seconds: 600, ...fabric, ...wishes }, job);
const outcome = (answer) => (answer.status === 'found' ? answer.block.states.length : answer.status);
const lane = (name, settings) => ({ name, sees: ['transfer'], gate: false, ways: [], ...settings });
const CREDIT_GOALS = ['never overflow q', 'keep out moving'];

async function creditCounter() {
  const fabric = await exampleWith('credit-gate');
  const { block } = await synthesise(fabric, { goals: [...CREDIT_GOALS, 'always q.full or gate.send.go'] });
  return { ...fabric, diagram: withBlock(fabric.diagram, fabric.ref, block) };
}

it('does not take the ticks between clock edges for a withdrawn offer', async () => {
  const sketch = new Sketch();
  const [offered] = sketch.add({ kind: 'source', domain: 'slow' });
  sketch.add({ kind: 'sink', domain: 'slow' }, sketch.mark(offered, { name: 'a' }));
  const design = designOf({
    ...sketch.diagram,
    domains: [{ id: 'slow', name: 'slow', period: 2, phase: 0 }],
  });
  expect(await meets(design, parseGoals(['never withdraw an offer on a'], design), job)).toBe(true);
});

describe('the credit gate', { timeout: 300_000 }, () => {
  it('needs two states, and is then proved free of deadlock', async () => {
    const fabric = await exampleWith('credit-gate');
    const answer = await synthesise(fabric);
    expect(answer).toMatchObject({
      block: { states: { length: 2 }, goals: CREDIT_GOALS },
      verdict: 'deadlock-free',
    });
    expect(await synthesise(fabric, { maxStates: 1 })).toMatchObject({ status: 'none', states: 1 });
  });

  it('has a counter that may hold back as its most general solution, which is a block too', async () => {
    const fabric = await exampleWith('credit-gate');
    const { general } = await synthesise(fabric);
    const design = designOf(withBlock(fabric.diagram, fabric.ref, general));
    expect(general.states).toHaveLength(3);
    expect(await meets(design, parseGoals(['never overflow q'], design), job)).toBe(true);
    expect(await meets(design, parseGoals(['keep out moving'], design), job)).toBe(false);
  });

  it('becomes a counter of three states if it must open whenever there is room', async () => {
    const { diagram, ref } = await creditCounter();
    expect(blockAt(diagram, ref).states).toHaveLength(3);
  });

  it('is safe but never live if it does not see packets leave', async () => {
    const blind = await exampleWith('credit-gate', {
      lanes: [lane('send', { gate: true }), lane('leave', { sees: [] })],
    });
    expect(await synthesise(blind)).toMatchObject({
      status: 'impossible',
      reason: expect.stringMatching(/liveness/),
      general: {},
    });
    expect(outcome(await synthesise(blind, { goals: ['never overflow q'] }))).toBe(1);
  });

  it('needs one Mealy state if it sees that the queue is ready', async () => {
    const sighted = await exampleWith('credit-gate', {
      lanes: [lane('send', { gate: true, sees: ['ready', 'transfer'] }), lane('leave', { sees: [] })],
    });
    expect(outcome(await synthesise(sighted, { mealy: true }))).toBe(1);
    expect(outcome(await synthesise(sighted))).toBeGreaterThan(1);
  });

  it('obeys a specification machine', async () => {
    const rest = {
      ...table('0 a a -', '1 a b -', '- b c 0', '- c a 0'),
      inputs: ['b.transfers'],
      outputs: ['a.irdy'],
    };
    const answer = await synthesise(await exampleWith('credit-gate'), { specification: controllerOf(rest) });
    expect(outcome(answer)).toBe(4);
  });

  it.each([
    ['never overflow r', /Goal "never overflow r": There is no queue "r"/],
    ['never a.bloked', /no signal "a.bloked".*a\.blocked/],
    ['never a.irdy and', /Expected a signal, found the end/],
    ['be quick', /Write it as one of: never overflow QUEUE/],
  ])('refuses the goal "%s"', async (goal, message) => {
    await expect(synthesise(await exampleWith('credit-gate'), { goals: [goal] })).rejects.toThrow(message);
  });
});

describe('minimising in context', { timeout: 300_000 }, () => {
  const minimise = (fabric, keep) =>
    perform({ action: 'minimise-in-context', seconds: 600, ...fabric, keep }, job);

  it('leaves one state of the counter, or all three if a.irdy is kept', async () => {
    const counter = await creditCounter();
    expect(outcome(await minimise(counter, ['in', 'out']))).toBe(1);
    expect(outcome(await minimise(counter, ['in', 'out', 'a.irdy']))).toBe(3);
    expect(outcome(await minimise(counter, undefined))).toBe(3);
  });

  it('does not shut the gate, although that adds no trace at the sink', async () => {
    const { block } = await minimise(await creditCounter(), ['out']);
    expect(block.rows).toEqual([{ from: 's0', input: '--', to: 's0', output: '1' }]);
  });

  it('drops the states of a state machine that its context never needs', async () => {
    const sketch = new Sketch();
    const transitions = [
      { from: 'pass', to: 'pass', read: 'i', write: 'o', guard: 'p == 0' },
      { from: 'pass', to: 'drop', read: 'i', guard: 'p == 1' },
      { from: 'drop', to: 'pass', read: 'i' },
    ];
    const [packets] = sketch.add({ kind: 'source', colours: '0..0' });
    sketch.add(
      { kind: 'sink' },
      ...sketch.add({ kind: 'machine', states: [{ name: 'pass' }, { name: 'drop' }], transitions }, packets),
    );
    const fabric = { diagram: sketch.diagram, ref: findBlock(sketch.diagram).ref };
    expect(outcome(await minimise(fabric, undefined))).toBe(1);
    sketch.sheet.parts[0].colours = '0..1';
    expect(await minimise(fabric, undefined)).toMatchObject({
      block: { states: { length: 2 } },
      doubt: expect.any(String),
    });
  });
});

describe('steering', { timeout: 300_000 }, () => {
  it('flips on each transfer, as just two machines of two states do and none of one', async () => {
    const fabric = await exampleWith('steering');
    const goals = ['keep out moving', 'never withdraw an offer on upper', 'never withdraw an offer on lower'];
    const working = [];
    for (const machine of [...allMachines(1, true), ...allMachines(2, true)]) {
      const rows = machine.map((own) =>
        own.map(([output, to], input) => ({ input: `${input}`, output: `${output}`, to })),
      );
      const block = withTable(blockAt(fabric.diagram, fabric.ref), {
        states: ['s0', 's1'].slice(0, rows.length),
        rows,
      });
      const design = designOf(withBlock(fabric.diagram, fabric.ref, block));
      if (await meets(design, parseGoals(goals, design), job)) working.push(block.rows);
    }
    expect(working.map((rows) => rows.map(({ to }) => to).join())).toEqual(['s0,s1,s1,s0', 's0,s1,s1,s0']);
    expect(working).toContainEqual(
      (await synthesise(fabric)).block.rows.toSorted((a, b) =>
        `${a.from}${a.input}`.localeCompare(`${b.from}${b.input}`),
      ),
    );
  });

  it('is impossible blind, unless offers may be withdrawn', async () => {
    const blind = await exampleWith('steering', {
      lanes: [lane('packet', { sees: [], ways: ['upper', 'lower'] })],
    });
    expect(outcome(await synthesise(blind))).toBe('impossible');
    expect(outcome(await synthesise(blind, { withdraws: true }))).toBe(2);
  });

  it('keeps every sink supplied if it has no goals', async () => {
    expect(outcome(await synthesise(await exampleWith('steering', { goals: [] })))).toBe(2);
  });
});

describe('wolf, goat and cabbage', { timeout: 300_000 }, () => {
  it('has 10 safe positions and two plans of 7 crossings, which take 6 states', async () => {
    const fabric = await exampleWith('wolf-goat-cabbage');
    const { block, general } = await synthesise(fabric);
    expect(block.states).toHaveLength(6);

    // The tenth position is the goal, in which the table allows anything.
    const { states, rows } = blockTable(general);
    expect(states).toHaveLength(9);
    const plans = (state, length) =>
      length === 0
        ? []
        : rows[state].flatMap(({ output, to }) => {
            const loads = ['00', '01', '10', '11'].filter((bits) =>
              new RegExp(output.replaceAll('-', '.')).test(bits),
            );
            const rests = to === undefined ? [[]] : plans(to, length - 1);
            return loads.flatMap((bits) =>
              rests.map((rest) => [outputText(general, bits).replace('boat → ', ''), ...rest]),
            );
          });
    expect(plans(0, 6)).toEqual([]);
    expect(plans(0, 7).map(String).sort()).toEqual([
      'goat,nothing,cabbage,goat,wolf,nothing,goat',
      'goat,nothing,wolf,goat,cabbage,nothing,goat',
    ]);
  });
});

describe('a combinational loop', () => {
  /** The reader is ready just when it is offered a packet, so the fabric wires `ready` to `go`. */
  function mirror(rows) {
    const sketch = new Sketch();
    const [packets] = sketch.add({ kind: 'source', mode: 'eager' });
    const lanes = [{ name: 'a', gate: true, sees: ['ready'] }];
    const [gated] = sketch.add({ kind: 'controller', name: 'x', lanes, rows }, packets);
    sketch.add(
      { kind: 'machine', outputs: [], transitions: [{ from: 's0', to: 's0', read: 'i' }] },
      sketch.mark(gated, { name: 'v' }),
    );
    return { diagram: sketch.diagram, ref: { sheet: 'main', id: 'x' } };
  }

  it('is refused in the block v = not u', () => {
    const { diagram } = mirror([
      { input: '0', to: 's0', output: '1' },
      { input: '1', to: 's0', output: '0' },
    ]);
    expect(elaborate(diagram)).toMatchObject({
      diagnostics: [{ severity: 'error', message: expect.stringMatching(/"x".*combinational loop/) }],
    });
  });

  it('is never used to meet a goal vacuously', async () => {
    const answer = await synthesise(mirror([]), { mealy: true, goals: ['never v.irdy', 'never v.idle'] });
    expect(outcome(answer)).toBe('impossible');
  });
});

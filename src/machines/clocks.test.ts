import { describe, expect, it } from 'vitest';
import { controllerOf, exampleWith, job, table } from '../../testing/machines.ts';
import { loadExample } from '../document/examples.ts';
import { withBlock } from './blocks.ts';
import { perform } from './workbench.ts';

const CREDIT_GOALS = ['never overflow q', 'keep out moving'];
const ask = (request) => perform({ seconds: 600, ...request }, job);

async function slowed(name) {
  const { diagram, ref } = await exampleWith(name);
  diagram.domains = [{ name: 'slow', period: 3, phase: 1 }];
  for (const part of diagram.sheets[0].parts) part.domain = 'slow';
  return { diagram, ref };
}

describe('on a slower clock', { timeout: 300_000 }, () => {
  it.each(['credit-gate', 'steering'])('%s still needs two states', async (name) => {
    expect(await ask({ action: 'synthesise', ...(await slowed(name)) })).toMatchObject({
      block: { states: { length: 2 } },
      verdict: 'deadlock-free',
    });
  });

  it('a condition is judged on the edges, and the counter that it asks for shrinks in context', async () => {
    const { diagram, ref } = await slowed('credit-gate');
    const goals = [...CREDIT_GOALS, 'always q.full or gate.send.go'];
    const { block } = await ask({ action: 'synthesise', diagram, ref, goals });
    expect(block.states).toHaveLength(3);
    const counter = { diagram: withBlock(diagram, ref, block), ref };
    const shrunk = await ask({ action: 'minimise-in-context', ...counter, keep: ['in', 'out'] });
    expect(shrunk.block.states).toHaveLength(1);
  });

  it('a specification machine steps once an edge', async () => {
    const alternates = table('_ a b 1', '_ b a 0');
    const specification = controllerOf({ ...alternates, outputs: ['gate.send.go'] });
    const wishes = { goals: ['keep out moving'], specification, withdraws: true };
    const fabric = await slowed('credit-gate');
    for (const wire of fabric.diagram.sheets[0].wires) wire.neverBlocks = undefined;
    expect((await ask({ action: 'synthesise', ...fabric, ...wishes })).block.states).toHaveLength(2);
  });

  it('a channel that is stuck is eventually always blocked', async () => {
    const diagram = await loadExample('clock-crossing');
    const answer = () => ask({ action: 'stabilises', diagram, property: 'not FG inbox.o.blocked' });
    expect((await answer()).status).toBe('holds');
    diagram.sheets[0].parts.find(({ kind }) => kind === 'sink').mode = 'dead';
    expect((await answer()).status).toBe('violated');
  });
});

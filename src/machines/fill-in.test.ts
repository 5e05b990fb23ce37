import { describe, expect, it } from 'vitest';
import { job } from '../../testing/machines.ts';
import { Sketch } from '../document/sketch.ts';
import { machine } from '../primitives/machine.ts';
import { perform } from './workbench.ts';

const states = (...names) => names.map((name) => ({ name }));

/** The context asks X on each request. It asks again on z1, and answers `onZ2` on z2 and `other` on z3. */
function fill(answers, wishes = {}, context = {}) {
  const sketch = new Sketch();
  sketch.diagram.definitions.push('type Reply = z1 | z2 | z3', 'type Answer = y | other');
  const reply = sketch.lead();
  const transitions = [
    { from: 'idle', to: 'asked', read: 'x', write: 'u' },
    { from: 'asked', to: 'asked', read: 'z', guard: 'p == z1', write: 'u', value: 'token' },
    { from: 'asked', to: 'idle', read: 'z', guard: 'p == z2', write: 'y', value: 'y' },
    { from: 'asked', to: 'idle', read: 'z', guard: 'p == z3', write: 'y', value: 'other' },
  ];
  const [u, y] = sketch.add(
    {
      kind: 'machine',
      name: 'F',
      inputs: ['x', 'z'],
      outputs: ['u', 'y'],
      states: states('idle', 'asked'),
      transitions,
      ...context,
    },
    ...sketch.add({ kind: 'source', name: 'client' }),
    reply,
  );
  sketch.add({ kind: 'sink', name: 'result' }, y);
  const [z] = sketch.add(
    { kind: 'machine', name: 'X', transitions: [] },
    ...sketch.add({ kind: 'queue' }, u),
  );
  sketch.drive(reply, sketch.add({ kind: 'queue' }, z)[0]);
  const specification = machine.schema.parse({
    kind: 'machine',
    id: 'S',
    inputs: ['client'],
    outputs: [wishes.port ?? 'result'],
    states: states(...answers.map((_, k) => `s${k}`)),
    transitions: answers.map((value, k) => ({
      from: `s${k}`,
      to: `s${(k + 1) % answers.length}`,
      read: 'client',
      write: wishes.port ?? 'result',
      value,
    })),
  });
  const ref = { sheet: 'main', id: 'X' };
  return perform(
    {
      action: 'synthesise',
      seconds: 600,
      diagram: sketch.diagram,
      ref,
      specification,
      replies: { o: 'Reply' },
      ...wishes,
    },
    job,
  );
}

describe('filling in a message-level block', { timeout: 120_000 }, () => {
  it('always replies z2, since always z1 is safe but livelocks', async () => {
    const { block, general, verdict } = await fill(['y']);
    expect(block.transitions).toEqual([{ from: 's0', to: 's0', read: 'i', write: 'o', value: "'z2'" }]);
    expect(general.transitions.map(({ value }) => value)).toEqual(["'z1'", "'z2'"]);
    expect(verdict).toBe('deadlock-free');
  });

  it('remembers what the specification needs it to', async () => {
    expect((await fill(['y', 'y', 'other'])).block.states).toHaveLength(3);
    expect(await fill(['y', 'y', 'other'], { maxStates: 2 })).toMatchObject({ status: 'none', states: 2 });
  });

  it('is content with a specification that takes one request and no more', async () => {
    const transitions = [{ from: 'a', to: 'b', read: 'client', write: 'result', value: 'y' }];
    const specification = machine.schema.parse({
      kind: 'machine',
      id: 'S',
      inputs: ['client'],
      outputs: ['result'],
      states: states('a', 'b'),
      transitions,
    });
    expect(await fill(['y'], { specification })).toMatchObject({ status: 'found' });
  });

  it('tells a livelock from a wrong answer', async () => {
    expect(await fill(['y'], { replies: { o: 'z1 | z3' } })).toMatchObject({
      status: 'impossible',
      reason: expect.stringMatching(/for ever/),
    });
    expect(await fill(['y'], { replies: { o: 'z3' } })).toMatchObject({
      status: 'impossible',
      reason: expect.stringMatching(/wrong answer or none/),
    });
  });

  it('names what does not fit', async () => {
    await expect(fill(['y'], { port: 'nowhere' })).rejects.toThrow(
      /port "nowhere" must have the name of a sink/,
    );
    await expect(fill(['y'], { replies: { p: 'z1' } })).rejects.toThrow(/no output "p"/);
    const chatty = { transitions: [{ from: 'idle', to: 'idle', write: 'u' }] };
    await expect(fill(['y'], {}, chatty)).rejects.toThrow(/"F": at the level of messages/);
  });
});

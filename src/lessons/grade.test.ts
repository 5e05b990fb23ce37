import { expect, test } from 'vitest';
import {
  ANSWERS,
  edited,
  routed,
  startOf,
  withBulkCredits,
  withCredits,
  withSettings,
} from '../../testing/answers.ts';
import { job } from '../../testing/networks.ts';
import { emptyDiagram } from '../document/diagram.ts';
import { routingText } from '../routing/built-in.ts';
import { COURSE } from './course/course.ts';
import { grade } from './grade.ts';
import { createTask, isNetworkTask, restoreTask } from './task.ts';

const graded = (lesson, answer) => grade({ task: COURSE.get(lesson) ?? lesson, answer }, job);
const complaints = async (lesson, answer) => {
  const { result, requirements } = await graded(lesson, answer);
  expect(result).toBe('fail');
  return requirements.flatMap(({ status, detail }) => (status === 'failed' ? detail : [])).join(' ');
};

test.each([...COURSE.keys()])('%s fails as it starts, and passes once it is solved', async (lesson) => {
  expect((await graded(lesson, startOf(lesson))).result).toBe('fail');
  expect(await graded(lesson, ANSWERS[lesson])).toMatchObject({ result: 'pass' });
});

test.each([...COURSE.keys()])('%s is not passed by deleting the traffic', async (lesson) => {
  const task = COURSE.get(lesson);
  const sources = isNetworkTask(task)
    ? []
    : task.start.sheets[0].parts.filter(({ kind }) => kind === 'source');
  const silenced = sources.flatMap(({ id }) =>
    [{ mode: 'dead' }, { where: 'false' }, { patient: true }].map((setting) =>
      withSettings(ANSWERS[lesson], { [id]: setting }),
    ),
  );
  const shrunk = isNetworkTask(task)
    ? [routed(lesson, 'none'), { ...ANSWERS[lesson], size: '2x1' }, { ...ANSWERS[lesson], credits: 1 }]
    : [];
  for (const answer of [emptyDiagram(), ...silenced, ...shrunk])
    expect((await graded(lesson, answer)).result).toBe('fail');
});

const rewired = (start, change) =>
  edited(start, (sheet) => change(Object.fromEntries(sheet.wires.map((wire) => [wire.from.part, wire]))));

test.each([
  ['credits', withCredits(2), 'It gets 0.67 a cycle.'],
  ['credits', withCredits(4), 'A packet can wait there'],
  ['credits', withSettings(startOf('credits'), { buffer: { size: 6 } }), '"buffer" has been changed.'],
  [
    'back-pressure',
    withSettings(startOf('back-pressure'), { second: { size: 2 }, third: { size: 2 } }),
    'They have 8.',
  ],
  ['fork-and-join', withSettings(startOf('fork-and-join'), { bypass: { initial: [] } }), 'It gets 0.67'],
  ['virtual-channels', withBulkCredits(3), 'wait for ever on "cpu.o"'],
  [
    'virtual-channels',
    withSettings(startOf('virtual-channels'), { sort: { conditions: ['false', 'true'] } }),
    'passes no bulk',
  ],
  ['handshake', edited(startOf('handshake'), ({ wires }) => wires.pop()), 'not connected'],
  [
    'handshake',
    edited(startOf('handshake'), ({ wires }) =>
      wires.forEach((wire) => void Object.assign(wire, { watched: false })),
    ),
    'wait for ever',
  ],
  [
    'handshake',
    edited(ANSWERS.handshake, (_, s) =>
      s.add({ kind: 'sink' }, ...s.add({ kind: 'source', colours: 'data' })),
    ),
    'is a new source',
  ],
  ['turn-model', routed('turn-model', routingText('xy', 'mesh')), '0% have.'],
  ['turn-model', routed('turn-model', routingText('west-first', 'mesh')), 'detour'],
  ['turn-model', routed('turn-model', 'east'), 'no such channel'],
  ['turn-model', startOf('credits'), 'must be a network'],
])('a wrong answer to %s is told why (%#)', async (lesson, answer, cause) => {
  expect(await complaints(lesson, answer)).toContain(cause);
});

test('tokens may come and go, but cannot be passed off as the traffic', async () => {
  const tokens = (s) => s.add({ kind: 'source', patient: true });
  const harmless = edited(ANSWERS.handshake, (_, s) => s.add({ kind: 'sink' }, ...tokens(s)));
  expect((await graded('handshake', harmless)).result).toBe('pass');
  const forged = edited(ANSWERS.handshake, ({ wires }, s) => {
    const { from, to } = wires.shift();
    s.add({ kind: 'sink' }, ...s.add({ kind: 'function', expression: 'token' }, { from, settings: {} }));
    s.drive({ to, settings: {} }, ...s.add({ kind: 'function', expression: 'data' }, ...tokens(s)));
  });
  expect(await complaints('handshake', forged)).toContain('no source of the task');
});

test('a kept part cannot be bypassed', async () => {
  const bypassed = rewired(ANSWERS.handshake, ({ producer, buffer }) => {
    [producer.to, buffer.to] = [buffer.to, producer.to];
  });
  expect(await complaints('handshake', bypassed)).toContain('"buffer" passes no data');
});

test('a kept queue cannot grow through a parameter, but may move and be renamed', async () => {
  const start = withSettings(withCredits(3), { buffer: { size: 'CREDITS' } });
  const task = createTask({ title: 'Mine', text: '', start, goals: { keep: ['buffer'] } });
  expect((await graded(task, withSettings(start, { buffer: { x: 0, name: 'inbox' } }))).result).toBe('pass');
  expect(
    await complaints(
      task,
      edited(start, ({ parameters }) => Object.assign(parameters[0], { value: 4 })),
    ),
  ).toContain('changed');
});

test.each([
  [{ version: 2 }, 'Update Garland'],
  [{ goals: { keep: ['nowhere'] } }, 'no part "nowhere"'],
  [{ goals: { neverBlocks: 'producer' } }, 'a queue or a sink'],
  [{ goals: { choice: 1 } }, 'goals: Unrecognized key'],
  [{ start: null }, 'not a Garland diagram'],
])('a task with %j is refused', (change, cause) => {
  expect(() => restoreTask({ ...COURSE.get('handshake'), ...change })).toThrow(cause);
});

test('a faster clock is a change to the parts that run on it', async () => {
  const clocked = (period) => ({
    ...edited(ANSWERS.handshake, ({ parts }) => {
      for (const part of parts) part.domain = 'core';
    }),
    domains: [{ name: 'core', period, phase: 0 }],
  });
  const task = createTask({ title: 'Slow', text: '', start: clocked(2) });
  expect((await graded(task, clocked(2))).result).toBe('pass');
  expect(await complaints(task, clocked(1))).toBe('"producer" has been changed.');
});

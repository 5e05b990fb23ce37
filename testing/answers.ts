// Right answers to the built-in lessons.
import type { Diagram, Sheet } from '../src/document/diagram.ts';
import { Sketch } from '../src/document/sketch.ts';
import { COURSE } from '../src/lessons/course/course.ts';
import type { Answer } from '../src/lessons/task.ts';
import { routingText } from '../src/routing/built-in.ts';
import type { Network } from '../src/routing/network.ts';

export function edited(start: Answer, change: (sheet: Sheet, sketch: Sketch) => void): Diagram {
  const diagram = structuredClone(start) as Diagram;
  change(diagram.sheets[0], new Sketch(diagram));
  return diagram;
}

export function withSettings(start: Answer, settings: Record<string, object>): Diagram {
  return edited(start, ({ parts }) => {
    for (const part of parts) Object.assign(part, settings[part.id]);
  });
}

export function withCredits(value: number): Diagram {
  return edited(startOf('credits'), ({ parameters }) => Object.assign(parameters[0], { value }));
}

export function withBulkCredits(count: number): Diagram {
  return edited(startOf('virtual-channels'), (sheet, sketch) => {
    const [sending, arriving] = ['dma', 'vc0'].map(
      (id) =>
        sheet.wires.splice(
          sheet.wires.findIndex(({ from }) => from.part === id),
          1,
        )[0],
    );
    const [packet, token] = sketch.add(
      { kind: 'fork', outputs: ['p', 'token'], x: 600, y: -100 },
      { from: arriving.from, settings: {} },
    );
    const [credit] = sketch.add({ kind: 'queue', size: count, initial: [{ count }], x: 380, y: -180 }, token);
    const [paid] = sketch.add(
      { kind: 'join', x: 100, y: -100 },
      { from: sending.from, settings: {} },
      credit,
    );
    sketch.drive({ to: sending.to, settings: {} }, paid);
    sketch.drive({ to: arriving.to, settings: {} }, packet);
  });
}

export function startOf(lesson: string): Answer {
  return COURSE.get(lesson)?.start as Answer;
}

export function routed(lesson: string, routing: string): Network {
  return { ...(startOf(lesson) as Network), routing };
}

export const ROUTINGS = {
  'protocol-deadlock':
    'let lane = if message == request then 0 else 1 in if dx > 0 then east(lane) else west(lane)',
  'turn-model': `if dx < 0 then west else
    { row: if dx > 0 then east else none, column: if dy > 0 then south else if dy < 0 then north else none }`,
  'escape-channels': routingText('shortest-xy', 'mesh'),
};

export const ANSWERS: Readonly<Record<string, Answer>> = {
  handshake: withSettings(startOf('handshake'), { consumer: { mode: 'fair' } }),
  'back-pressure': withSettings(startOf('back-pressure'), {
    first: { size: 2 },
    second: { size: 2 },
    third: { size: 2 },
  }),
  'fork-and-join': withSettings(startOf('fork-and-join'), { bypass: { size: 3, initial: [] } }),
  credits: withCredits(3),
  'virtual-channels': withBulkCredits(2),
  ...Object.fromEntries(
    Object.entries(ROUTINGS).map(([lesson, routing]) => [lesson, routed(lesson, routing)]),
  ),
};

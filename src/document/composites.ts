// Stores that are not FIFO, built from primitives so that every analysis applies to them.
import { indices } from '../primitives/primitive.ts';
import type { Sheet } from './diagram.ts';
import { Sketch } from './sketch.ts';

/** Holds up to `size` packets, two or more, and passes on any one of them. */
export function bufferSheet(size: number): Sheet {
  const sketch = new Sketch().subcircuit(`Buffer${size}`);
  const names = indices(size).map((k) => `slot${k}`);
  const [i] = sketch.add({ kind: 'input', name: 'i' });
  const slots = sketch
    .add({ kind: 'balancer', name: 'fill', outputs: size, x: 80 }, i)
    .flatMap((lead, k) =>
      sketch.add({ kind: 'queue', name: names[k], size: 1, x: 180, y: 40 * k - 20 * (size - 1) }, lead),
    );
  const transitions = names.map((read) => ({ from: 'any', to: 'any', read, write: 'o' }));
  const [o] = sketch.add(
    { kind: 'machine', name: 'pick', x: 340, inputs: names, states: [{ name: 'any' }], transitions },
    ...slots,
  );
  sketch.add({ kind: 'output', name: 'o', x: 480 }, o);
  return sketch.sheet;
}

/** Packets on `queued` go through a FIFO of `n` slots. Those on `bypass` go straight on, while it is empty. */
export function guardQueueSheet(): Sheet {
  const sketch = new Sketch().subcircuit('GuardQueue');
  sketch.sheet.parameters.push({ name: 'n', value: 2 });
  const [queued] = sketch.add({ kind: 'input', name: 'queued' });
  const [bypass] = sketch.add({ kind: 'input', name: 'bypass', y: 40 });
  const head = sketch.lead();
  const loop = { from: 'counting', to: 'counting' };
  const [tail, o] = sketch.add(
    {
      kind: 'machine',
      name: 'guard',
      x: 180,
      inputs: ['head', 'queued', 'bypass'],
      outputs: ['tail', 'o'],
      states: [{ name: 'counting' }],
      variables: [{ name: 'count', type: '0..n', initial: '0' }],
      transitions: [
        {
          ...loop,
          read: 'queued',
          guard: 'count < n',
          write: 'tail',
          updates: [{ variable: 'count', value: 'count + 1' }],
        },
        {
          ...loop,
          read: 'head',
          guard: 'count > 0',
          write: 'o',
          updates: [{ variable: 'count', value: 'count - 1' }],
        },
        { ...loop, read: 'bypass', guard: 'count == 0', write: 'o' },
      ],
    },
    head,
    queued,
    bypass,
  );
  sketch.drive(
    head,
    sketch.add({ kind: 'queue', name: 'fifo', size: 'n', x: 180, y: -120, rotation: 180 }, tail)[0],
  );
  sketch.add({ kind: 'output', name: 'o', x: 340, y: 20 }, o);
  return sketch.sheet;
}

/** Both, as the subcircuit library offers them. */
export function librarySheets(): Sheet[] {
  const explained = (sheet: Sheet, name: string, text: string): Sheet => ({
    ...sheet,
    name,
    notes: [{ id: 'note1', x: -30, y: 140, width: 480, text }],
  });
  return [
    explained(
      bufferSheet(4),
      'Buffer',
      'Holds up to four packets and passes on any one that can leave, so that packets may overtake.',
    ),
    explained(
      guardQueueSheet(),
      'Guard queue',
      'A queue with a second input, "bypass", whose packets go straight on while the queue is empty.',
    ),
  ];
}

// An empty state machine between a source and a sink, with its specification on a sheet that is not in use.
import type { Diagram } from '../src/document/diagram.ts';
import { Sketch } from '../src/document/sketch.ts';

/** The machine `server` is to answer `ack` and `nack` in turn, as `service` does. */
export function alternatingService(): Diagram {
  const sketch = new Sketch();
  sketch.diagram.definitions.push('type Reply = ack | nack');
  const [requests] = sketch.add({ kind: 'source', name: 'client', x: -160 });
  const [replies] = sketch.add({ kind: 'machine', name: 'server', transitions: [] }, requests);
  sketch.add({ kind: 'sink', name: 'result', x: 160 }, replies);
  const aside = sketch.subcircuit('specification');
  const step = { read: 'client', write: 'result' };
  aside.add(
    {
      kind: 'machine',
      name: 'service',
      inputs: ['client'],
      outputs: ['result'],
      states: [{ name: 'even' }, { name: 'odd' }],
      transitions: [
        { ...step, from: 'even', to: 'odd', value: 'ack' },
        { ...step, from: 'odd', to: 'even', value: 'nack' },
      ],
    },
    aside.lead(),
  );
  return sketch.diagram;
}

// The diagram of a first visit: a small fabric that deadlocks.
import type { Diagram } from '../document/diagram.ts';
import { Sketch } from '../document/sketch.ts';

export function welcomeDiagram(): Diagram {
  const sketch = new Sketch();
  const [packets] = sketch.add({ kind: 'source', name: 'packets', colours: 'req | rsp', x: 0, y: 0 });
  const [req, rsp] = sketch.add(
    { kind: 'switch', name: 'sort', conditions: ['p == req', 'p == rsp'], x: 120, y: 0 },
    packets,
  );
  const [requests] = sketch.add({ kind: 'queue', name: 'requests', x: 280, y: -60 }, req);
  const [responses] = sketch.add({ kind: 'queue', name: 'responses', x: 280, y: 60 }, rsp);
  const [pairs] = sketch.add({ kind: 'join', name: 'pair', x: 440, y: 0 }, requests, responses);
  sketch.add({ kind: 'sink', name: 'done', x: 560, y: 0 }, pairs);
  sketch.sheet.notes.push({
    id: 'note',
    x: 110,
    y: -180,
    width: 340,
    text: 'Requests and responses share one channel, and leave in pairs. Can that lock up? Press Check.',
  });
  return { ...sketch.diagram, title: 'Requests and responses', expect: 'deadlock' };
}

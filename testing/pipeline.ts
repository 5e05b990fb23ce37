// The plainest fabric there is, for tests that only need some diagram.
import { type Diagram, emptyDiagram } from '../src/document/diagram.ts';
import { Sketch } from '../src/document/sketch.ts';

/** A source, a queue of `N` slots and a sink, in a row. With a dead sink it deadlocks. */
export function pipeline(title = 'Pipeline', mode: 'fair' | 'dead' = 'fair'): Diagram {
  const sketch = new Sketch(emptyDiagram(title));
  sketch.sheet.parameters.push({ name: 'N', value: 2 });
  const [offered] = sketch.add({ kind: 'source', name: 'src' });
  const [queued] = sketch.add({ kind: 'queue', name: 'buffer', size: 'N', x: 160 }, offered);
  sketch.add({ kind: 'sink', name: 'snk', mode, x: 320 }, queued);
  return sketch.diagram;
}

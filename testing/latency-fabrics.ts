// Small fabrics whose latencies and sizes can be worked out on paper.
import type { Diagram } from '../src/document/diagram.ts';
import { type Lead, type PartSketch, Sketch } from '../src/document/sketch.ts';

export const EAGER_SINK: PartSketch = { kind: 'sink', mode: 'eager' };

/** `build` gets the source's channel, `in`, and returns the channel `out`, which goes to `sink`. */
export function between(
  source: PartSketch,
  sink: PartSketch,
  build: (sketch: Sketch, input: Lead) => Lead,
): Diagram {
  const sketch = new Sketch();
  const output = build(sketch, sketch.mark(sketch.add(source)[0], { name: 'in' }));
  sketch.add(sink, sketch.mark(output, { name: 'out' }));
  return sketch.diagram;
}

export function queued(sketch: Sketch, input: Lead, id: string, size = 2): Lead {
  return sketch.add({ kind: 'queue', id, size }, input)[0];
}

/** Packets are sorted by colour and paired up again, so a burst of one colour needs room to wait in. */
export function pairing(burst: number, room: number): Diagram {
  const states = Array.from({ length: 2 * burst }, (_, k) => ({ name: `s${k}` }));
  const transitions = states.map(({ name }, k) => ({
    from: name,
    to: states[(k + 1) % states.length].name,
    read: 'i',
    write: 'o',
    value: k < burst ? "'left'" : "'right'",
  }));
  return between({ kind: 'source' }, EAGER_SINK, (sketch, input) => {
    const [coloured] = sketch.add({ kind: 'machine', states, transitions }, input);
    const sorter: PartSketch = { kind: 'switch', conditions: ["p == 'left'", 'true'] };
    const [left, right] = sketch.add(sorter, queued(sketch, coloured, 'shared', 1));
    return sketch.add(
      { kind: 'join' },
      queued(sketch, left, 'early', room),
      queued(sketch, right, 'late', 3),
    )[0];
  });
}

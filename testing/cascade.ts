// A chain of buffered virtual channels of any length, from the stage that the shipped cascades use.
import shipped from '../examples/cascade-25.xmas.json' with { type: 'json' };
import { type Diagram, emptySheet } from '../src/document/diagram.ts';
import { restore } from '../src/document/restore.ts';
import { Sketch } from '../src/document/sketch.ts';

/** It has 11 queues a stage, named as in `s1.B1`, and four more at the ends. */
export function cascade(stages: number): Diagram {
  const diagram = { ...restore(shipped), title: `Cascade of ${stages} stages`, description: undefined };
  diagram.sheets[0] = emptySheet('main');
  const sketch = new Sketch(diagram);
  const classes = ['A', 'B'];
  let leads = classes.flatMap((colours) =>
    sketch.add(
      { kind: 'queue', name: `first${colours}` },
      ...sketch.add({ kind: 'source', name: `in${colours}`, colours }),
    ),
  );
  for (let stage = 1; stage <= stages; stage++) {
    leads = sketch.add({ kind: 'subcircuit', name: `s${stage}`, sheet: 'stage' }, ...leads);
  }
  for (const [k, name] of classes.entries()) {
    sketch.add(
      { kind: 'sink', name: `out${name}` },
      ...sketch.add({ kind: 'queue', name: `last${name}` }, leads[k]),
    );
  }
  return diagram;
}

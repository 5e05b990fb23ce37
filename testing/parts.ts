// Short ways to write a test's fabric, as in the papers: `sink(queue(source()))`.
import type { Diagram } from '../src/document/diagram.ts';
import { type Lead, type PartSketch, Sketch } from '../src/document/sketch.ts';

type Adder = (settings?: object, ...inputs: Lead[]) => Lead[];

export type Parts = Record<PartSketch['kind'], Adder> & {
  sketch: Sketch;
  named(name: string, leads: Lead[]): Lead[];
};

/** Each function takes the part's settings and inputs, and gives its outputs. */
export function draw(build: (parts: Parts) => void, sketch = new Sketch()): Diagram {
  const named = (name: string, [lead]: Lead[]): Lead[] => [sketch.mark(lead, { name })];
  const adder =
    (kind: string): Adder =>
    (settings, ...inputs) =>
      sketch.add({ kind, ...settings } as PartSketch, ...inputs);
  build(new Proxy({ sketch, named } as Parts, { get: (own, key: keyof Parts) => own[key] ?? adder(key) }));
  return sketch.diagram;
}

// A large fabric that is already laid out and keeps moving: rows of 20 primitives, with a source and a sink each.
import type { Diagram } from '../src/document/diagram.ts';
import { type Lead, type PartSketch, Sketch } from '../src/document/sketch.ts';

const ROWS_IN_A_COLUMN = 34;
const [ROW_WIDTH, ROW_HEIGHT, STAGE_WIDTH] = [2000, 140, 560];

/** The first queue of row 7 has the id `q7`. */
export function rowsOfParts(rows: number): Diagram {
  const sketch = new Sketch();
  for (let row = 0; row < rows; row++) {
    const [left, top] = [
      Math.floor(row / ROWS_IN_A_COLUMN) * ROW_WIDTH,
      (row % ROWS_IN_A_COLUMN) * ROW_HEIGHT,
    ];
    const add = (part: PartSketch, x: number, y: number, ...inputs: Lead[]): Lead[] =>
      sketch.add({ ...part, x: left + x, y: top + y }, ...inputs);
    let lead = add({ kind: 'source', colours: 'req | rsp' }, 0, 0);
    for (const x of [0, STAGE_WIDTH, 2 * STAGE_WIDTH]) {
      const entered = add({ kind: 'queue', id: x === 0 ? `q${row}` : undefined }, x + 100, 0, ...lead);
      const [req, rsp] = add({ kind: 'switch', conditions: ['p == req', 'true'] }, x + 200, 0, ...entered);
      const ways = [
        ...add({ kind: 'queue' }, x + 320, -20, req),
        ...add({ kind: 'function' }, x + 320, 20, rsp),
      ];
      lead = add({ kind: 'queue' }, x + 540, 0, ...add({ kind: 'merge' }, x + 440, 0, ...ways));
    }
    add({ kind: 'sink' }, 3 * STAGE_WIDTH + 80, 0, ...lead);
  }
  return { ...sketch.diagram, title: 'Rows' };
}

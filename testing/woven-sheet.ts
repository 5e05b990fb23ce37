// A sheet of any size for drawing: a grid of forks and merges, each wired to neighbours near and far.
import { type Diagram, emptyDiagram, partSchema } from '../src/document/diagram.ts';

export function wovenDiagram(columns: number, rows: number, pick: (count: number) => number): Diagram {
  const diagram = emptyDiagram('Woven');
  const [{ parts, wires }] = diagram.sheets;
  const idAt = (column: number, row: number): string => `p${column}_${row}`;
  for (let column = 0; column < columns; column++) {
    const skip = 1 + pick(2);
    for (let row = 0; row < rows; row++) {
      const [id, forks] = [idAt(column, row), column % 2 === 0];
      const [x, y] = [column * 220 + 10 * pick(4), row * 160 + 10 * pick(4)];
      parts.push(partSchema.parse({ kind: forks ? 'fork' : 'merge', id, x, y }));
      if (column === columns - 1) continue;
      for (const port of forks ? [0, 1] : [0]) {
        const to = { part: idAt(column + 1, (row + port * skip) % rows), port: `in${port}` };
        wires.push({ id: `w${wires.length}`, from: { part: id, port: `out${port}` }, to });
      }
    }
  }
  return diagram;
}

import { describe, expect, it } from 'vitest';
import { brokenWires, collisions, crossings } from '../../../testing/drawn.ts';
import { wovenDiagram } from '../../../testing/woven-sheet.ts';
import { type Diagram, emptyDiagram, partSchema } from '../../document/diagram.ts';
import { loadExample } from '../../document/examples.ts';
import { loadLibrary } from '../../document/library.ts';
import { sameMeaning } from '../../document/meaning.ts';
import { restore } from '../../document/restore.ts';
import { drawSheet } from '../sheet.ts';
import { layOut } from './layout.ts';
import { findMesh } from './mesh.ts';

const job = { report() {}, async breathe() {} };

function faults(diagram: Diagram) {
  const drawings = diagram.sheets.map((sheet) => drawSheet(sheet, diagram));
  return drawings.flatMap((drawing) => [...brokenWires(drawing), ...collisions(drawing)]);
}

/** Of the library's routers, with no hint of the sides of their ports, listed in a scrambled order. */
async function mesh(columns: number, rows: number) {
  const diagram = emptyDiagram();
  const { sheet: router } = (await loadLibrary())[4];
  diagram.sheets.push({
    ...router,
    parts: router.parts.map((part) => ('side' in part ? { ...part, side: undefined } : part)),
  });
  const [{ parts, wires }] = diagram.sheets;
  const add = (kind: string, more = {}) =>
    parts[parts.push(partSchema.parse({ kind, id: `${kind}${parts.length}`, ...more })) - 1].id;
  const wire = (from: string, out: string, to: string, port: string) =>
    wires.push({ id: `w${wires.length}`, from: { part: from, port: out }, to: { part: to, port } });
  const directions = [
    ['L', 'L', 99, 99],
    ['E', 'W', 1, 0],
    ['W', 'E', -1, 0],
    ['S', 'N', 0, 1],
    ['N', 'S', 0, -1],
  ] as const;
  for (let k = 0; k < columns * rows; k++) {
    const cell = (k * 7 + 5) % (columns * rows);
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    const id = add('subcircuit', { id: `r${x}_${y}`, sheet: router.id });
    for (const [side, facing, dx, dy] of directions) {
      if (x + dx >= 0 && x + dx < columns && y + dy >= 0 && y + dy < rows) {
        wire(id, `out${side}`, `r${x + dx}_${y + dy}`, `in${facing}`);
      } else {
        wire(id, `out${side}`, add('sink'), 'in0');
        wire(add('source', { mode: side === 'L' ? 'fair' : 'dead' }), 'out0', id, `in${side}`);
      }
    }
  }
  return diagram;
}

describe('a layout', { timeout: 120_000 }, () => {
  it.each(['shared-link', 'scoreboard', 'two-agents', 'reorder'])(
    'is clean for %s, and changes no meaning',
    async (name) => {
      const before = await loadExample(name);
      const after = restore(await layOut(before, job));
      expect(sameMeaning(before, after)).toBe(true);
      expect(faults(after)).toEqual([]);
    },
  );

  it('leaves the other sheets alone', async () => {
    const before = await loadExample('two-agents');
    const after = await layOut(before, job, ['delay']);
    expect(after.sheets.map((sheet, k) => sheet === before.sheets[k])).toEqual([true, true, false]);
  });

  it.each([
    [2, 2],
    [4, 3],
    [2, 5],
  ])('makes a grid of a mesh of %i by %i routers', async (columns, rows) => {
    const diagram = await layOut(await mesh(columns, rows), job, ['main']);
    const routers = diagram.sheets[0].parts.filter(({ kind }) => kind === 'subcircuit');
    const lines = (['x', 'y'] as const).map((axis) => new Set(routers.map((part) => part[axis])).size);
    expect(lines.sort()).toEqual([columns, rows].sort());
    const drawing = drawSheet(diagram.sheets[0], diagram);
    expect(
      [...drawing.wires.values()].filter(({ points }) => points.length > 2).map(({ wire }) => wire.id),
    ).toEqual([]);
    expect([crossings(drawing), ...collisions(drawing)]).toEqual([0]);
  });

  it('does not take a small torus for a mesh', async () => {
    const diagram = await mesh(2, 2);
    const [sheet] = diagram.sheets;
    expect(findMesh(sheet, diagram)).toHaveLength(4);
    sheet.wires.push({
      id: 'round',
      from: { part: 'r1_0', port: 'outE' },
      to: { part: 'r0_0', port: 'inW' },
    });
    expect(findMesh(sheet, diagram)).toBeUndefined();
  });

  it('gives each part a place of its own on a sheet too large for ELK', async () => {
    const { sheets } = await layOut(
      wovenDiagram(500, 4, () => 0),
      job,
    );
    expect(new Set(sheets[0].parts.map(({ x, y }) => `${x},${y}`)).size).toBe(2000);
  });

  it('copes with an empty sheet, and with ports that are wired straight through', async () => {
    const diagram = emptyDiagram();
    expect(await layOut(diagram, job)).toEqual(diagram);
    diagram.sheets[0].parts = [
      { kind: 'input', id: 'i' },
      { kind: 'output', id: 'o' },
      { kind: 'input', id: 'spare' },
      { kind: 'queue', id: 'q' },
    ].map((part) => partSchema.parse(part));
    diagram.sheets[0].wires = [
      ['i', 'o'],
      ['q', 'q'],
    ].map(([from, to]) => ({
      id: `w${from}`,
      from: { part: from, port: 'out0' },
      to: { part: to, port: 'in0' },
    }));
    expect(faults(await layOut(diagram, job))).toEqual([]);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { brokenWires, collisions, crossings, obscuredLabels } from '../../testing/drawn.ts';
import { wovenDiagram } from '../../testing/woven-sheet.ts';
import { emptyDiagram, type PartInput, partSchema, type Sheet, type Wire } from '../document/diagram.ts';
import { EXAMPLE_NAMES, loadExample } from '../document/examples.ts';
import { loadLibrary } from '../document/library.ts';
import { Drafter, drawSheet } from './sheet.ts';

const SEED = { seed: 7, numRuns: 300 };

function picker(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  return (count: number) => (numbers.pop() ?? 0) % count;
}

/** Two queues with a wire between them. */
function linked(a: object, b: object, bends?: Wire['bends'], ...others: PartInput[]) {
  const diagram = emptyDiagram();
  const [sheet] = diagram.sheets;
  sheet.parts = [{ kind: 'queue', id: 'a', ...a }, { kind: 'queue', id: 'b', ...b }, ...others].map((part) =>
    partSchema.parse(part),
  );
  sheet.wires = [{ id: 'w', from: { part: 'a', port: 'out0' }, to: { part: 'b', port: 'in0' }, bends }];
  return drawSheet(sheet, diagram);
}

const routeOf = (drawing: ReturnType<typeof linked>) =>
  drawing.wires.get('w')?.points.map(({ x, y }) => [x, y]);
const rotation = fc.constantFrom(undefined, 90, 180, 270);

describe('a wire', () => {
  it('runs straight, or turns half way', () => {
    expect(routeOf(linked({}, { x: 200 }))).toEqual([
      [20, 0],
      [180, 0],
    ]);
    expect(routeOf(linked({}, { x: 200, y: 60 }))).toEqual([
      [20, 0],
      [100, 0],
      [100, 60],
      [180, 60],
    ]);
  });

  it('goes round a part in its way', () => {
    const drawing = linked({}, { x: 300 }, undefined, { kind: 'machine', id: 'm', x: 150 });
    expect([...brokenWires(drawing), ...collisions(drawing), ...obscuredLabels(drawing)]).toEqual([]);
  });

  it('keeps its bends, and slides the outer ones after a part that moves', () => {
    const bends: Wire['bends'] = [
      [50, 0],
      [50, -90],
      [150, -90],
      [150, 0],
    ];
    expect(routeOf(linked({}, { x: 200 }, bends))?.slice(1, -1)).toEqual(bends);
    expect(routeOf(linked({}, { x: 200, y: 40 }, bends))?.slice(1, -1)).toEqual([
      ...bends.slice(0, 3),
      [150, 40],
    ]);
  });

  it('meets its ports squarely from any position, on the grid or off it', () => {
    const coordinate = fc.oneof(
      fc.integer({ min: 6, max: 30 }).map((k) => k * 10),
      fc.integer({ min: 120, max: 600 }).map((k) => k / 2),
    );
    const far = fc.tuple(coordinate, fc.constantFrom(1, -1)).map(([value, sign]) => value * sign);
    const place = fc.record({ x: far, y: fc.integer({ min: -90, max: 90 }), rotation });
    fc.assert(
      fc.property(rotation, place, (turned, b) => {
        const drawing = linked({ rotation: turned }, b);
        expect([...brokenWires(drawing), ...collisions(drawing)]).toEqual([]);
      }),
      SEED,
    );
  });

  it('meets its ports squarely whatever its bends', () => {
    const coordinate = fc.integer({ min: -8, max: 20 }).map((k) => k * 10);
    const bends = fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(rotation, rotation, bends, (a, b, corners) => {
        expect(brokenWires(linked({ rotation: a }, { x: 120, y: 60, rotation: b }, corners))).toEqual([]);
      }),
      { ...SEED, numRuns: 1000 },
    );
  });

  it('is drawn between parts at the limits of the coordinates', () => {
    expect(brokenWires(linked({ x: 1e7, y: -1e7 }, { x: -1e7, y: 1e7 }))).toEqual([]);
  });
});

describe('a sheet', { timeout: 120_000 }, () => {
  it.each([1, 2, 3, 4])('keeps its wires off parts and off each other (seed %i)', (seed) => {
    const diagram = wovenDiagram(6, 6, picker(seed));
    const drawing = drawSheet(diagram.sheets[0], diagram);
    expect([...brokenWires(drawing), ...collisions(drawing)]).toEqual([]);
  });

  it('follows a drag, and redraws little else', () => {
    const diagram = wovenDiagram(20, 10, picker(5));
    const drafter = new Drafter();
    let [sheet] = diagram.sheets;
    let drawing = drafter.draw(sheet, diagram);
    for (let step = 0; step < 8; step++) {
      const parts = sheet.parts.map((part) =>
        part.id === 'p8_4' ? { ...part, x: part.x + 10, y: part.y + 10 } : part,
      );
      sheet = { ...sheet, parts } satisfies Sheet;
      const next = drafter.draw(sheet, diagram);
      expect([...next.parts].filter(([id, part]) => drawing.parts.get(id) !== part)).toHaveLength(1);
      expect([...next.wires].filter(([id, wire]) => drawing.wires.get(id) !== wire).length).toBeLessThan(10);
      drawing = next;
    }
    expect([...brokenWires(drawing), ...collisions(drawing)]).toEqual([]);
  });

  it.each(EXAMPLE_NAMES)('is clean in the example %s', async (name) => {
    const diagram = await loadExample(name);
    for (const drawing of diagram.sheets.map((sheet) => drawSheet(sheet, diagram))) {
      expect([...brokenWires(drawing), ...collisions(drawing), ...obscuredLabels(drawing)]).toEqual([]);
    }
  });

  it('is clean in the library', async () => {
    for (const { sheet, sheets } of await loadLibrary()) {
      const drawing = drawSheet(sheet, { sheets: [...sheets] });
      expect([...brokenWires(drawing), ...collisions(drawing), ...obscuredLabels(drawing)]).toEqual([]);
    }
  });

  it.each([
    ['virtual-channels', 0],
    ['scoreboard', 0],
    ['two-agents', 0],
    ['cascade-25', 0],
    ['virtual-channels-ordered', 1],
  ])('has no needless crossing in %s', async (name, needed) => {
    const diagram = await loadExample(name);
    expect(crossings(drawSheet(diagram.sheets[0], diagram))).toBe(needed);
  });
});

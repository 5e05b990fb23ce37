import { describe, expect, test } from 'vitest';
import { randomFabric } from '../../../testing/random-fabric.ts';
import { anchorOf, drawSheet } from '../../drawing/sheet.ts';
import { elaborate, netlistOf } from '../../netlist/elaborate.ts';
import { Random } from '../../simulation/random.ts';
import { emptyDiagram } from '../diagram.ts';
import { loadExample } from '../examples.ts';
import { Sketch } from '../sketch.ts';
import { aligned, distributed, flipped, rotated } from './arranging.ts';
import { clipOf, pasted } from './clipping.ts';
import { grouped } from './grouping.ts';
import { idsOn, newPart, without, withPart } from './items.ts';
import { withoutEntry, withSetting } from './settings.ts';
import { placeableOn, withParameterRenamed, withPortRaised, withSheet } from './sheets.ts';
import { connected } from './wiring.ts';

const ORIGIN = { x: 0, y: 0 };
const group = (diagram, sheet, ids) => grouped(diagram, sheet, new Set(ids), () => ORIGIN);
const wiring = (sheet) =>
  sheet.wires.map(({ from, to }) => `${from.part}.${from.port} ${to.part}.${to.port}`);

/** Each channel by the primitives at its ends, wherever in the hierarchy they are. */
function channels(diagram) {
  const { parts, channels } = netlistOf(diagram);
  const end = ({ part, port }) => `${parts[part].place.id}.${port}`;
  return channels
    .map(({ from, to, watched, colours }) => `${end(from)} ${end(to)} ${watched} ${colours.length}`)
    .sort();
}

/** A part with a sink named x, y, z… on each output. */
function fanned(part) {
  const sketch = new Sketch();
  const inputs = ['joitch', 'controller'].includes(part.kind) ? ['a', 'b'] : ['a'];
  const outputs = sketch.add(
    { ...part, id: 'it' },
    ...inputs.flatMap((id) => sketch.add({ kind: 'source', id })),
  );
  for (const [k, lead] of outputs.entries()) sketch.add({ kind: 'sink', id: 'xyzuvw'[k] }, lead);
  return [sketch.diagram, sketch.sheet, sketch.sheet.parts.find(({ id }) => id === 'it')];
}

const outgoing = (sheet) => wiring(sheet).filter((wire) => wire.startsWith('it.'));

describe('subcircuits', () => {
  test('grouping any parts, again and again, leaves the same channels', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const flat = randomFabric(seed);
      let diagram = flat;
      for (let round = 0; round < 3; round++) {
        const sheet = diagram.sheets[random.below(diagram.sheets.length)];
        diagram = group(
          diagram,
          sheet,
          idsOn(sheet).filter(() => random.below(2)),
        );
      }
      expect(channels(diagram)).toEqual(channels(flat));
    }
  });

  test('a group inside a subcircuit still sees its parameters', async () => {
    const diagram = await loadExample('two-agents');
    const counter = diagram.sheets.find(({ id }) => id === 'credit-counter');
    const sizes = (which) =>
      netlistOf(which)
        .parts.flatMap(({ behaviour }) => behaviour.size ?? [])
        .sort();
    const changed = withSheet(diagram, {
      ...counter,
      parameters: counter.parameters.map(({ name }) => ({ name, value: 7 })),
    });
    const inner = changed.sheets.find(({ id }) => id === counter.id);
    expect(sizes(group(changed, inner, ['outstanding']))).toEqual(sizes(changed));
  });

  test('reordering and renaming ports rewires nothing, and deleting one takes only its wires', () => {
    const [flat, top] = fanned({ kind: 'fork' });
    const diagram = group(flat, top, ['it']);
    const inner = diagram.sheets[1];
    const last = inner.parts.at(-1);
    const reordered = withPortRaised(inner, last);
    expect(reordered.parts).not.toEqual(inner.parts);
    expect(channels(withSheet(diagram, withSetting(diagram, reordered, last, ['name'], 'out1')))).toEqual(
      channels(flat),
    );
    expect(wiring(withSheet(diagram, without(inner, new Set([last.id]))).sheets[0])).toEqual([
      'a.out0 block1.in',
      'block1.out1 x.in0',
    ]);
  });

  test('a sheet is offered neither itself nor what contains it', () => {
    const [flat, top] = fanned({ kind: 'fork' });
    const once = group(flat, top, ['it']);
    const twice = group(once, once.sheets[1], ['it']);
    expect(twice.sheets.map((sheet) => placeableOn(twice, sheet).map(({ id }) => id))).toEqual([
      ['block', 'block2'],
      ['block2'],
      [],
    ]);
  });

  test('arguments follow a parameter that is renamed or removed', async () => {
    const diagram = await loadExample('two-agents');
    const counter = diagram.sheets.find(({ id }) => id === 'credit-counter');
    const [{ name }] = counter.parameters;
    const given = (which) =>
      Object.keys(which.sheets[0].parts.find(({ sheet }) => sheet === counter.id).arguments);
    expect(given(withParameterRenamed(diagram, counter, name, 'depth'))).toEqual(['depth']);
    expect(given(withParameterRenamed(diagram, counter, name))).toEqual([]);
    expect(() => withParameterRenamed(diagram, counter, name, '2 b')).toThrow('cannot name a parameter');
  });
});

describe('pasting', () => {
  test('into another diagram brings subcircuits, parameters and definitions', async () => {
    const source = await loadExample('two-agents');
    const clip = clipOf(source, source.sheets[0], new Set(idsOn(source.sheets[0])));
    const blank = emptyDiagram();
    expect(channels(pasted(blank, blank.sheets[0], clip, ORIGIN).diagram)).toEqual(channels(source));
  });

  test('beside the original shares its subcircuits, under fresh names', async () => {
    const source = await loadExample('two-agents');
    const clip = clipOf(source, source.sheets[0], new Set(idsOn(source.sheets[0])));
    const { diagram } = pasted(source, source.sheets[0], clip, ORIGIN);
    expect(diagram.sheets).toHaveLength(source.sheets.length);
    expect(channels(diagram)).toHaveLength(2 * channels(source).length);
    expect(netlistOf(diagram).channels.filter(({ name }) => name.includes('#'))).toEqual([]);
  });

  test('keeps apart two subcircuits that only share their name', () => {
    const [own, other] = [{ kind: 'queue' }, { kind: 'function' }].map((part) => {
      const [diagram, sheet] = fanned(part);
      return group(diagram, sheet, ['it']);
    });
    const clip = clipOf(other, other.sheets[0], new Set(idsOn(other.sheets[0])));
    const kinds = netlistOf(pasted(own, own.sheets[0], clip, ORIGIN).diagram).parts.map(({ kind }) => kind);
    expect(kinds).toEqual(expect.arrayContaining(['queue', 'function']));
  });

  test('an instance into itself is a problem, not a hang', () => {
    const [flat, top] = fanned({ kind: 'queue' });
    const diagram = group(flat, top, ['it']);
    const clip = clipOf(diagram, diagram.sheets[0], new Set(['block1']));
    expect(
      elaborate(pasted(diagram, diagram.sheets[1], clip, ORIGIN).diagram).diagnostics[0].message,
    ).toContain('contains itself');
  });
});

describe('settings', () => {
  test.each([
    [{ kind: 'fork', outputs: ['p', 'p', 'p'] }, 'outputs', 0, ['it.out0 y.in0', 'it.out1 z.in0']],
    [
      { kind: 'switch', conditions: ['true', 'true', 'true'] },
      'conditions',
      2,
      ['it.out0 x.in0', 'it.out1 y.in0'],
    ],
    [{ kind: 'joitch' }, 'conditions', 0, ['it.out0 z.in0', 'it.out1 u.in0']],
    [{ kind: 'machine', outputs: ['o', 'p', 'q'] }, 'outputs', 1, ['it.out0 x.in0', 'it.out1 z.in0']],
    [
      { kind: 'controller', lanes: [{ name: 'a' }, { name: 'b', ways: ['p', 'q', 'r'] }] },
      'lanes.1.ways',
      0,
      ['it.out0 x.in0', 'it.out1 z.in0', 'it.out2 u.in0'],
    ],
  ])('removing an entry of %j keeps the other wires on their ports', (part, list, entry, wires) => {
    expect(outgoing(withoutEntry(...fanned(part), list.split('.'), entry))).toEqual(wires);
  });

  test('a machine’s transitions follow a rename, and a name that is taken is refused', () => {
    const context = fanned({ kind: 'machine', outputs: ['o', 'q'] });
    const changed = (path, value) => withSetting(...context, path, value).parts[1].transitions[0];
    expect(changed(['states', 0, 'name'], 'idle')).toMatchObject({ from: 'idle', to: 'idle' });
    expect(changed(['outputs', 0], 'grant')).toMatchObject({ read: 'i', write: 'grant' });
    expect(() => changed(['outputs', 0], 'q')).toThrow('taken');
  });

  test('a wire that is plugged in elsewhere keeps its name', () => {
    const [, sheet] = fanned({ kind: 'fork' });
    const named = { ...sheet, wires: sheet.wires.map((wire) => ({ ...wire, name: wire.to.part })) };
    const { wires } = connected(named, { part: 'it', port: 'out0' }, { part: 'y', port: 'in0' });
    expect(wires.map(({ name, to }) => `${name} ${to.part}`)).toEqual(['it it', 'x y']);
  });
});

describe('arranging', () => {
  const ORIENTATIONS = [undefined, 90, 180, 270].flatMap((rotation) => [
    { rotation },
    { rotation, flipped: true },
  ]);

  test.each(ORIENTATIONS)(
    'rotating and flipping move the ports of %j as they would on paper',
    (orientation) => {
      const diagram = emptyDiagram();
      const sheet = withPart(diagram.sheets[0], newPart(diagram.sheets[0], { kind: 'fork', ...orientation }));
      const ids = new Set(['fork1']);
      const port = (which) => anchorOf(drawSheet(which, diagram).parts, { part: 'fork1', port: 'out0' });
      const { x, y } = port(sheet);
      expect(port(rotated(sheet, ids))).toMatchObject({ x: -y, y: x });
      expect(port(flipped(sheet, ids, 'x'))).toMatchObject({ x: -x, y });
      expect(port(flipped(sheet, ids, 'y'))).toMatchObject({ x, y: -y });
    },
  );

  test('parts line up on the middle one, and spread between the outer two', () => {
    const sketch = new Sketch();
    for (const x of [0, 10, 100]) sketch.add({ kind: 'source', x, y: x });
    const ids = new Set(idsOn(sketch.sheet));
    expect(aligned(sketch.sheet, ids, 'y').parts.map(({ y }) => y)).toEqual([10, 10, 10]);
    expect(distributed(sketch.sheet, ids, 'x').parts.map(({ x }) => x)).toEqual([0, 50, 100]);
  });
});

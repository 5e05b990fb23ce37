import fc from 'fast-check';
import { freeze } from 'immer';
import { expect, test } from 'vitest';
import { openReview, reviewLink } from '../../formats/link/review.ts';
import { writeNative } from '../../formats/native/write.ts';
import { PRIMITIVES } from '../../primitives/catalogue.ts';
import { emptyDiagram } from '../diagram.ts';
import { loadExample } from '../examples.ts';
import { sameMeaning } from '../meaning.ts';
import { portsOf } from '../ports.ts';
import { restore } from '../restore.ts';
import { aligned, distributed, flipped, moved, rerouted, rotated } from './arranging.ts';
import { clipOf, pasted } from './clipping.ts';
import { grouped } from './grouping.ts';
import { applied, redone, startHistory, undone } from './history.ts';
import { idsOn, newPart, patched, withNote, without, withPart } from './items.ts';
import { withoutEntry, withSetting } from './settings.ts';
import { withParameterRenamed, withPortRaised, withSheet } from './sheets.ts';
import { canSplice, connected, spliced } from './wiring.ts';

const KINDS = [...Object.keys(PRIMITIVES), 'input', 'output'];

/** Each takes what a user might have in hand, and gives a sheet, a diagram, or nothing if it does not apply. */
const COSMETIC = {
  move: ({ sheet, ids, at }) => moved(sheet, ids, at),
  rotate: ({ sheet, ids }) => rotated(sheet, ids),
  flip: ({ sheet, ids, axis }) => flipped(sheet, ids, axis),
  align: ({ sheet, ids, axis }) => aligned(sheet, ids, axis),
  distribute: ({ sheet, ids, axis }) => distributed(sheet, ids, axis),
  reroute: ({ sheet, ids }) => rerouted(sheet, ids),
  note: ({ sheet, at, text }) => withNote(sheet, { ...at, text }),
  bend: ({ sheet, wire, at }) =>
    wire && { ...sheet, wires: patched(sheet.wires, wire.id, { bends: [[at.x, at.y]] }) },
};

const EDITS = {
  ...COSMETIC,
  add: ({ sheet, pick, at }) => withPart(sheet, newPart(sheet, { kind: pick(KINDS), ...at })),
  instance: ({ diagram, sheet, pick }) =>
    withPart(sheet, newPart(sheet, { kind: 'subcircuit', sheet: pick(diagram.sheets).id })),
  delete: ({ sheet, pick }) => without(sheet, new Set([pick(idsOn(sheet))])),
  connect({ diagram, sheet, pick }) {
    const [from, to] = ['outputs', 'inputs'].map((side) =>
      pick(
        sheet.parts.flatMap((part) =>
          portsOf(part, diagram)[side].map(({ id }) => ({ part: part.id, port: id })),
        ),
      ),
    );
    return from && to && connected(sheet, from, to);
  },
  splice({ diagram, sheet, wire, pick }) {
    const part = newPart(sheet, { kind: pick(KINDS) });
    return wire && canSplice(diagram, sheet, part) && spliced(diagram, withPart(sheet, part), wire, part);
  },
  rename: ({ diagram, sheet, part, text }) => part && withSetting(diagram, sheet, part, ['name'], text),
  widen({ diagram, sheet, pick }) {
    const part = pick(sheet.parts.filter(({ inputs }) => typeof inputs === 'number'));
    return part && withSetting(diagram, sheet, part, ['inputs'], pick([2, 3, 4]));
  },
  branch({ diagram, sheet, pick }) {
    const fork = pick(sheet.parts.filter(({ kind }) => kind === 'fork'));
    if (fork?.outputs.length > 2) return withoutEntry(diagram, sheet, fork, ['outputs'], pick([0, 1, 2]));
    return fork && withSetting(diagram, sheet, fork, ['outputs', 2], 'p');
  },
  assert: ({ sheet, wire, text }) =>
    wire && { ...sheet, wires: patched(sheet.wires, wire.id, { always: text, watched: false }) },
  raise: ({ sheet, part }) => part && withPortRaised(sheet, part),
  parameter: ({ diagram, sheet }) =>
    sheet.parameters[0] &&
    withParameterRenamed(diagram, sheet, sheet.parameters[0].name, `${sheet.parameters[0].name}_`),
  group: ({ diagram, sheet, ids }) =>
    grouped(diagram, sheet, ids, (end) => sheet.parts.find(({ id }) => id === end.part)),
  paste: ({ diagram, sheet, ids, pick, at }) =>
    pasted(
      diagram,
      pick(diagram.sheets),
      restore(JSON.parse(JSON.stringify(clipOf(diagram, sheet, ids)))),
      at,
    ).diagram,
};

const anyMove = (edits) =>
  fc.record({
    name: fc.constantFrom(...Object.keys(edits)),
    dice: fc.array(fc.nat(), { minLength: 12, maxLength: 12 }),
    at: fc.record({ x: fc.integer({ min: -500, max: 500 }), y: fc.integer({ min: -500, max: 500 }) }),
    text: fc.string({ unit: 'grapheme', minLength: 1, maxLength: 5 }),
    gesture: fc.constantFrom(undefined, undefined, 'a', 'b'),
  });

function perform(diagram, { name, dice, at, text }) {
  let thrown = 0;
  const pick = (items) => items[dice[thrown++ % dice.length] % items.length];
  const sheet = pick(diagram.sheets);
  const ids = new Set([0, 1, 2, 3].map(() => pick(idsOn(sheet))));
  const hand = {
    diagram,
    sheet,
    ids,
    pick,
    at,
    text,
    axis: pick(['x', 'y']),
    part: pick(sheet.parts),
    wire: pick(sheet.wires),
  };
  const result = EDITS[name](hand) || diagram;
  return freeze(result.sheets ? result : withSheet(diagram, result), true);
}

const STARTS = [emptyDiagram(), await loadExample('credit-loop'), await loadExample('two-agents')].map(
  (diagram) => freeze(diagram, true),
);

test('any sequence of edits undoes to the start, redoes to the end, and survives save, link and reload', () => {
  const effective = new Set();
  const property = fc.property(
    fc.constantFrom(...STARTS),
    fc.array(anyMove(EDITS), { maxLength: 30, size: 'max' }),
    (start, moves) => {
      let history = startHistory(start);
      const stops = [];
      for (const move of moves) {
        const next = applied(history, move.name, perform(history.diagram, move), move.gesture);
        if (next !== history) effective.add(move.name);
        if (next !== history && (!move.gesture || move.gesture !== history.gesture))
          stops.push(JSON.stringify(history.diagram));
        history = next;
      }
      const end = history.diagram;
      expect(restore(JSON.parse(writeNative(end)))).toEqual(end);
      expect(openReview(reviewLink('https://example.org/', { diagram: end })).diagram).toEqual(end);
      expect(restore(JSON.parse(JSON.stringify(end)))).toEqual(end);

      for (const stop of stops.toReversed()) {
        history = undone(history);
        expect(JSON.stringify(history.diagram)).toBe(stop);
      }
      expect(undone(history).diagram).toBe(start);
      for (const _ of stops) history = redone(history);
      expect(redone(history).diagram).toBe(end);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 120 });
  expect([...effective].sort()).toEqual(Object.keys(EDITS).sort());
});

test('only an edit of the picture leaves a result valid', () => {
  const property = fc.property(fc.constantFrom(...STARTS), anyMove(EDITS), (start, move) => {
    const edited = perform(start, move);
    const changed = applied(startHistory(start), '', edited).past.length > 0;
    const mayBeEither = move.name === 'paste';
    if (changed && !mayBeEither) expect(sameMeaning(start, edited)).toBe(move.name in COSMETIC);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('an argument named x is not taken for a position', () => {
  const [one, two] = [1, 2].map((x) => {
    const [sheet] = emptyDiagram().sheets;
    return withPart(sheet, newPart(sheet, { kind: 'subcircuit', sheet: 'main', arguments: { x } }));
  });
  expect(sameMeaning(one, two)).toBe(false);
});

test('a new edit drops what could be redone', () => {
  const titled = (history, title) => applied(history, 'Title', { ...history.diagram, title });
  const history = titled(undone(titled(startHistory(emptyDiagram()), 'one')), 'two');
  expect(redone(history).diagram.title).toBe('two');
  expect(undone(history).diagram.title).toBe('Untitled');
});

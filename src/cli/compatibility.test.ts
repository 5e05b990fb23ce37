// What the first release wrote and offered. Later releases may add to it, but must keep all of it working.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { garland } from '../../testing/cli.ts';
import { openReview } from '../formats/link/review.ts';
import { unpackTrace } from '../formats/link/trace.ts';
import { jsonSchema } from '../formats/native/json-schema.ts';
import { openFile } from '../formats/open.ts';
import * as library from '../index.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { readTrace } from '../simulation/trace-file.ts';

const cwd = fileURLToPath(new URL('../../testing/fixtures/release-1/', import.meta.url));
const fixture = (name) => readFileSync(cwd + name, 'utf8');
const surface = JSON.parse(fixture('surface.json'));
const { diagram } = await openFile({
  name: 'diagram.xmas.json',
  bytes: Buffer.from(fixture('diagram.xmas.json')),
});

test('its saved file still deadlocks, and its trace still leads there', () => {
  expect(garland(['check', 'diagram.xmas.json', '--json'], { cwd }).json).toMatchObject([
    { verdict: 'deadlock' },
  ]);
  const replayed = garland(['sim', 'diagram.xmas.json', '--replay', 'trace.json', '--json'], { cwd });
  expect(replayed.json).toMatchObject([{ cycles: 4, stuck: expect.arrayContaining(['inA.o', 'B3.o']) }]);
});

test('its link still holds that diagram and that trace', () => {
  const { trace, ...review } = openReview(fixture('link.txt'));
  const fabric = lower(netlistOf(diagram));
  expect(review).toEqual({
    diagram,
    cycle: 2,
    view: { path: [], x: 400, y: 100, width: 600, height: 400, zoom: 1 },
  });
  expect(unpackTrace(fabric.circuit, trace)).toEqual(readTrace(fabric, fixture('trace.json')));
});

test("its library's exports are still there", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(surface.exports));
});

test('the settings that its files leave out still have the same defaults', () => {
  const kinds = jsonSchema().properties.sheets.items.properties.parts.items.oneOf.map(({ properties }) => [
    properties.kind.const,
    Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, field.default ?? null])),
  ]);
  expect(Object.fromEntries(kinds)).toMatchObject(surface.defaults);
});

test.each(Object.entries(surface.flags))('garland %s still has its flags', (command, flags) => {
  const { stdout } = garland([...command.split(' '), '--help']);
  expect(stdout.match(/(?<=^ {2})--[\w-]+/gm)).toEqual(expect.arrayContaining(flags));
});

test.each(Object.entries(surface.fields))('garland %s still prints its fields', (words, fields) => {
  const [line] = garland([...words.split(' '), '--json'], { cwd }).json;
  expect(Object.keys(line)).toEqual(expect.arrayContaining(fields));
});

// What the first release wrote and offered. Later releases may add to it, but must keep all of it working.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { garland, scratchFolder } from '../../testing/cli.ts';
import { openReview } from '../formats/link/review.ts';
import { unpackTrace } from '../formats/link/trace.ts';
import { jsonSchema } from '../formats/native/json-schema.ts';
import { openNetworkLink, readNetwork } from '../formats/network/file.ts';
import { openFile } from '../formats/open.ts';
import { openTaskLink, readTask } from '../formats/task/file.ts';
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
  expect(Object.getOwnPropertyNames(library.Sketch.prototype)).toEqual(
    expect.arrayContaining(surface.sketch),
  );
});

test('the settings that its files leave out still have the same defaults', () => {
  const kinds = jsonSchema().properties.sheets.items.properties.parts.items.oneOf.map(({ properties }) => [
    properties.kind.const,
    Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, field.default ?? null])),
  ]);
  expect(Object.fromEntries(kinds)).toMatchObject(surface.defaults);
});

test('its networks and tasks still open, as files and as links', () => {
  const source = (name) => ({ name, bytes: Buffer.from(fixture(name)) });
  expect(openNetworkLink(fixture('network-link.txt'))).toEqual(readNetwork(source('torus.network.json')));
  expect(openTaskLink(fixture('task-link.txt'))).toEqual(readTask(source('diagram.task.json')));
  expect(readTask(source('network.task.json')).start.topology).toBe('mesh');
});

test.each(Object.entries(surface.flags))(
  'garland %s still has its flags, and an example',
  (command, flags) => {
    const { stdout } = garland([...command.split(' '), '--help']);
    expect(stdout.match(/(?<=^ {2})--[\w-]+/gm)).toEqual(expect.arrayContaining(flags));
    expect(stdout).toMatch(new RegExp(`Examples?:\\n.*garland ${command}`));
  },
);

test('every command has its flags on record', () => {
  const commands = readdirSync('src/cli/commands').flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? []);
  expect([...new Set(Object.keys(surface.flags).map((words) => words.split(' ')[0]))]).toEqual(commands);
});

// A field is on record by its path, and by its type in that answer.
test.each(surface.answers)('garland $words still answers alike', ({ words, status, fields, file }) => {
  const folder = scratchFolder();
  cpSync(cwd, folder, { recursive: true });
  const run = garland([...words, '--json'], { cwd: folder });
  expect(run.status).toBe(status);
  const answer = file ? JSON.parse(readFileSync(join(folder, file), 'utf8')) : run.json[0];
  const typeAt = (path) => {
    const value = path.split('/').reduce((within, key) => within?.[key], answer);
    return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  };
  expect(Object.fromEntries(Object.keys(fields).map((path) => [path, typeAt(path)]))).toEqual(fields);
});

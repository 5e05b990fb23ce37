import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { garland, scratchFolder, startGarland } from '../../testing/cli.ts';
import { pipeline } from '../../testing/pipeline.ts';
import { writeNative } from '../formats/native/write.ts';
import { writeOutput } from './output.ts';

const saved = writeNative(pipeline());
const COMMANDS = readdirSync(new URL('commands', import.meta.url))
  .filter((file) => !file.includes('.test.'))
  .map((file) => file.replace('.ts', ''));

test('--version prints the version', () => {
  expect(garland(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each(COMMANDS)('%s has help with an example', (name) => {
  const { status, stdout } = garland([name, '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n.*garland ${name}`));
});

test.each([
  [[], 'Usage'],
  [['lnik'], 'Did you mean link?'],
  [['link'], 'FILE'],
  [['link', 'a.xmas.json', '--bsae'], '--bsae'],
  [['link', 'a.xmas.json', '--param', 'N='], '--param'],
  [['link', 'a.xmas.json', '--base', 'here'], '--base'],
  [['serve', '--port', '1.5'], '--port'],
  [['link', 'missing.madl', '--json'], 'missing.madl: there is no such file'],
  [['link', '.'], 'a folder'],
  [['link', 'https://example.org/#diagram=1.99.abc'], 'cut short'],
  [['convert', 'a.xmas.json', 'b.docx'], 'b.docx: no format'],
  [['convert', 'a.xmas.json', 'nowhere/b.xmas.json'], 'nowhere/b.xmas.json cannot be written'],
  [['convert', 'a.xmas.json', 'b.v', '--subcircuits'], 'does not apply to Verilog'],
  [['example', 'nonesuch'], 'no example "nonesuch"'],
])('%j is bad input', (words, cause) => {
  const { status, stdout, stderr } = garland(words, { cwd: scratchFolder({ 'a.xmas.json': saved }) });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a link from standard input converts back to the same file', () => {
  const cwd = scratchFolder();
  const [{ url }] = garland(['link', '-', '--json', '--param', 'N=7'], { input: saved }).json;
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:4747\/#diagram=/);
  expect(garland(['convert', url, 'OUT.XMAS.JSON', '--param', 'N=2'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'OUT.XMAS.JSON'), 'utf8')).toBe(saved);
});

test('a closed pipe ends a command without a word', async () => {
  const child = startGarland(['link', '-']);
  child.stdout.destroy();
  child.stdin.end(saved);
  expect(await readAll(child.stderr)).toBe('');
});

test('Ctrl-C ends a command with status 130', async () => {
  const child = startGarland(['serve', '--port', '0']);
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

test('a write that fails half-way leaves the old file, and nothing else', async () => {
  const folder = scratchFolder({ 'out.csv': 'old' });
  function* failing() {
    yield 'new';
    throw new Error('Stopped.');
  }
  await expect(writeOutput(join(folder, 'out.csv'), failing())).rejects.toThrow('Stopped.');
  expect(readdirSync(folder)).toEqual(['out.csv']);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('old');
});

test("a write goes through a symbolic link and keeps the file's mode", async () => {
  const folder = scratchFolder({ real: 'old' });
  const [real, alias] = [join(folder, 'real'), join(folder, 'alias')];
  chmodSync(real, 0o600);
  symlinkSync(real, alias);
  await writeOutput(alias, 'new');
  expect(readFileSync(real, 'utf8')).toBe('new');
  expect(lstatSync(alias).isSymbolicLink()).toBe(true);
  expect(statSync(real).mode & 0o777).toBe(0o600);
});

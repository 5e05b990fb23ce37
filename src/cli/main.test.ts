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

test('--version prints the version', () => {
  expect(garland(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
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

test('serve listens on loopback, until Ctrl-C ends it with status 130', async () => {
  const child = startGarland(['serve', '--port', '0']);
  expect(String(await once(child.stdout, 'data'))).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/m);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

test('Ctrl-C in the middle of a write leaves the old file, and nothing else', async () => {
  const cwd = scratchFolder({ 'a.xmas.json': saved, 'out.vcd': 'old' });
  const child = startGarland(['sim', 'a.xmas.json', '--cycles', '5000000', '--vcd', 'out.vcd'], cwd);
  await expect.poll(() => readdirSync(cwd), { timeout: 60_000, interval: 10 }).toHaveLength(3);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(readdirSync(cwd)).toEqual(['a.xmas.json', 'out.vcd']);
  expect(readFileSync(join(cwd, 'out.vcd'), 'utf8')).toBe('old');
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

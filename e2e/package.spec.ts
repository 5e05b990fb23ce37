// The package as it is installed: the tarball, outside the checkout, with only its declared dependencies.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build } from 'vite';
import { serveStatically } from '../testing/static-site.ts';
import { expectOpen, FOR_Z3 } from './support/files.ts';
import { check, expect, test, verdict } from './support/page.ts';

const SNIPPET = /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'))?.[1] ?? '';
const PRINTED = [...SNIPPET.matchAll(/; \/\/ (.*)/g)].map(([, text]) => text);

let project: string;
let packed: string[];

const installed = (path: string): string => join(project, 'node_modules/xmas-garland', path);
const node = (...words: string[]): string =>
  execFileSync(process.execPath, words, { cwd: project, encoding: 'utf8' });

function write(files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), text);
  }
}

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'garland-'));
  const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', project];
  const [{ filename, files }] = JSON.parse(execFileSync('npm', pack, { encoding: 'utf8' }));
  packed = files.map(({ path }) => path);
  mkdirSync(installed(''), { recursive: true });
  execFileSync('tar', ['xzf', join(project, filename), '--strip-components=1', '-C', installed('')]);
  for (const name of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)) {
    mkdirSync(dirname(join(project, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name));
  }
  write({ 'package.json': '{"type": "module"}', 'wide.madl': FOR_Z3 });
});

test.afterAll(() => rmSync(project, { recursive: true, force: true }));

test('it holds the build and nothing else', () => {
  const needed =
    /^(?:package\.json|LICENSE|README\.md|bin\/garland\.js|dist\/(?:node|browser|site|types)\/.*(?<!\.map))$/;
  expect(packed.filter((path) => !needed.test(path))).toEqual([]);
  expect(packed).toContain('dist/site/schema.json');
});

test("the manual's script runs in Node, ends by itself, and has types", () => {
  const misuse = "// @ts-expect-error\nsketch.add({ kind: 'queue', size: true });";
  write({ 'script.js': SNIPPET, 'typed.ts': `${SNIPPET}\n${misuse}` });
  expect(stripVTControlCharacters(node('script.js')).trim().split('\n')).toEqual(PRINTED);
  node(
    resolve('node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'typed.ts',
  );
});

test('garland check proves a fabric with Z3', () => {
  const result = JSON.parse(node(installed('bin/garland.js'), 'check', 'wide.madl', '--json'));
  expect(result).toMatchObject({ verdict: 'deadlock-free', method: expect.stringContaining('idle') });
});

test('garland serve opens a model with its library, under the policy, and reads it again on reload', async ({
  page,
}) => {
  write({ 'lib/stage.madl': 'macro Stage(chan i) => chan o { let o := Queue(2, i); };' });
  write({ 'model.madl': 'const t; uses lib.stage; DeadSink(Stage(Source(t)));' });
  const server = spawn(
    process.execPath,
    [installed('bin/garland.js'), 'serve', 'model.madl', '--port', '0'],
    { cwd: project },
  );
  try {
    const url = String(await once(server.stdout, 'data')).trim();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#served$/);
    await page.goto(url);
    await expectOpen(page, 'model');
    await check(page);
    await expect(verdict(page)).toHaveText('Deadlock');
    write({ 'model.madl': FOR_Z3 });
    await page.reload();
    await expectOpen(page, 'model');
    await check(page);
    await expect(verdict(page)).toHaveText('Deadlock-free', { timeout: 90_000 });
  } finally {
    server.kill();
  }
});

test('the library works in a bundle, Z3 included', async ({ page }) => {
  const proof = `import { load } from 'xmas-garland';
    console.log((await check(await load({ name: 'a.madl', content: ${JSON.stringify(FOR_Z3)} }))).verdict);`;
  write({ 'index.html': '<script type="module" src="./main.js"></script>', 'main.js': SNIPPET + proof });
  await build({ root: project, base: './', configFile: false, logLevel: 'error' });
  const site = await serveStatically(join(project, 'dist'));
  const printed: string[] = [];
  page.on('console', (message) => message.type() === 'log' && printed.push(message.text()));
  await page.goto(site.url);
  await expect.poll(() => printed, { timeout: 90_000 }).toEqual([...PRINTED, 'deadlock-free']);
  site.close();
});

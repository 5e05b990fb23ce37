import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeNative } from '../src/formats/native/write.ts';
import { pipeline } from '../testing/pipeline.ts';
import { downloaded, expectOpen, pick, saved } from './support/files.ts';
import { choose, dropFile, expect, test, visit } from './support/page.ts';

const MODEL = 'const pkt; uses lib.stage; Sink(Stage(Source(pkt)));';
const STAGE = 'macro Stage(chan i) => chan o { let o := Queue(2, Queue(2, i)); };';

test('a dropped file opens, saves as it came, and exports', async ({ page }) => {
  const text = writeNative(pipeline('Crédit <b>loop</b>'));
  await visit(page);
  await dropFile(page, 'anything.JSON', text);
  await expectOpen(page, 'Crédit <b>loop</b>');
  const file = await downloaded(page, () => choose(page, 'File', 'Save as a file'));
  expect(file).toEqual({ name: 'crédit-b-loop-b.xmas.json', text });

  await choose(page, 'File', 'Export', 'Export as Verilog…');
  const verilog = await downloaded(page, () => page.getByRole('button', { name: 'Export' }).click());
  expect(verilog.text).toContain('endmodule');

  await choose(page, 'File', 'New');
  expect((await saved(page)).sheets[0].parts).toEqual([]);
});

test('a bad file is named with its cause, and the open diagram stays', async ({ page }) => {
  await visit(page);
  const before = await saved(page);
  for (const [name, content, cause] of [
    ['empty.madl', '', 'is empty'],
    ['cut.xmas.json', writeNative(pipeline()).slice(0, 150), 'cut short'],
    ['photo.png', Buffer.from([0x89, 0x50, 0, 1]), 'binary'],
    ['deep.xmas.json', '['.repeat(200_000), 'nested too deeply'],
    ['alone.madl', MODEL, 'Choose the files together'],
  ] as const) {
    await pick(page, { [name]: content });
    await expect(page.getByRole('alert').filter({ hasText: name })).toContainText(cause);
  }
  expect(await saved(page)).toEqual(before);
});

test('a model opens with the file that it uses, and is laid out', async ({ page }) => {
  await visit(page);
  await pick(page, { 'stage.madl': STAGE, 'model.madl': MODEL });
  await expectOpen(page, 'model');
  const { parts } = (await saved(page)).sheets[0];
  expect(new Set(parts.map(({ x }) => x)).size).toBe(3);
});

test('a folder with two models asks which one to open', async ({ page }, { outputDir }) => {
  const folder = join(outputDir, 'models');
  mkdirSync(join(folder, 'lib'), { recursive: true });
  const files = { 'one.madl': MODEL, 'two.madl': MODEL, 'lib/stage.madl': STAGE, 'README.md': 'Two models.' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  await visit(page);
  await pick(page, folder, () => choose(page, 'File', 'Open a folder…'));
  await expect(page.getByRole('dialog').getByRole('option')).toHaveText([
    'models/one.madl',
    'models/two.madl',
  ]);
  await page.getByRole('option', { name: 'two.madl' }).click();
  await expectOpen(page, 'two');
});

test('every example is listed, and a click opens one', async ({ page }) => {
  await visit(page);
  await choose(page, 'File', 'Examples…');
  const count = readdirSync('examples').filter((name) => name.endsWith('.xmas.json')).length;
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(count);
  await page.getByRole('button', { name: /^Credit loop/ }).click();
  await expectOpen(page, 'Credit loop');
});

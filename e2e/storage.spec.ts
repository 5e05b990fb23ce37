import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { reviewLink } from '../src/formats/link/review.ts';
import { writeNative } from '../src/formats/native/write.ts';
import { anyDiagram } from '../testing/any-diagram.ts';
import { pipeline } from '../testing/pipeline.ts';
import { downloaded, expectOpen, expectStored, retitle, saved, shared } from './support/files.ts';
import { choose, command, dropFile, expect, seriousViolations, test, visit } from './support/page.ts';

test('an edit survives a reload straight after it, and a crashed tab', async ({ page, context }) => {
  await visit(page);
  await retitle(page, 'First');
  await retitle(page, 'Second');
  await page.reload();
  await expectOpen(page, 'Second');

  await retitle(page, 'Third');
  await expectStored(page, ['Third']);
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void session.send('Page.crash').catch(() => {})]);
  const next = await context.newPage();
  await visit(next);
  await expectOpen(next, 'Third');
});

test('two tabs that edit one diagram each keep their own', async ({ page, context }) => {
  await visit(page);
  await retitle(page, 'Common');
  await expectStored(page, ['Common']);
  const other = await context.newPage();
  await visit(other);
  await expectOpen(other, 'Common');
  await retitle(page, 'Left');
  await retitle(other, 'Right');
  await expectStored(page, ['Left', 'Right']);
  await page.reload();
  await expectOpen(page, 'Left');
});

test("an opened link leaves the user's work in the list, and joins it once it is edited", async ({
  page,
}) => {
  await visit(page);
  await retitle(page, 'Mine');
  await visit(page, reviewLink('', { diagram: pipeline('Theirs') }));
  await expectOpen(page, 'Theirs');
  await expectStored(page, ['Mine']);
  await retitle(page, 'Mended');
  await page.reload();
  await expectOpen(page, 'Mended');

  await choose(page, 'File', 'My diagrams…');
  await page.getByRole('button', { name: 'Delete Mine' }).click();
  await expectStored(page, ['Mended']);
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await page.getByRole('button', { name: /^Mine/ }).click();
  await expectOpen(page, 'Mine');
});

test('with a full quota the work stays in the tab, and is stored once there is room', async ({
  page,
  context,
  baseURL,
}) => {
  const session = await context.newCDPSession(page);
  const { origin } = new URL(baseURL as string);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await visit(page);
  await retitle(page, 'Precious');
  const alert = page.getByRole('alert');
  await expect(alert).toContainText('storage is full');
  expect(
    (await downloaded(page, () => alert.getByRole('button', { name: 'Save as a file' }).click())).name,
  ).toBe('precious.xmas.json');

  await visit(page, reviewLink('', { diagram: pipeline('Theirs') }));
  await expectOpen(page, 'Theirs');
  await page.getByRole('button', { name: 'Not stored' }).click();
  await page.getByRole('button', { name: /^Precious/ }).click();
  await expectOpen(page, 'Precious');

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await retitle(page, 'Safe');
  await expectStored(page, ['Safe']);
  await expect(page.getByRole('button', { name: 'Not stored' })).toBeHidden();
});

test('with storage forbidden the page works, says so, and asks before it closes', async ({ page }) => {
  await page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get });
  });
  await visit(page);
  await retitle(page, 'Precious');
  await expect(page.getByRole('alert')).toContainText('storage cannot be used');
  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.accept();
});

test("the first release's storage still opens", async ({ page }) => {
  const record = JSON.parse(readFileSync('testing/fixtures/release-1/storage.json', 'utf8'));
  await page.goto('./schema.json');
  await page.evaluate(async (record) => {
    const request = indexedDB.open('garland', 1);
    request.onupgradeneeded = () =>
      request.result.createObjectStore('diagrams', { keyPath: 'key' }).put(record);
    await new Promise((resolve) => request.addEventListener('success', resolve));
  }, record);
  await visit(page);
  await expectOpen(page, record.title);
  expect(await saved(page)).toMatchObject(JSON.parse(record.text));
});

test("the first release's settings, lessons and network are still read", async ({ page }) => {
  const items = JSON.parse(readFileSync('testing/fixtures/release-1/local-storage.json', 'utf8'));
  await page.addInitScript((items) => Object.assign(localStorage, items), items);
  await visit(page);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await choose(page, 'Help', 'Lessons');
  await expect(page.getByLabel('Passed')).toHaveCount(2);
  await command(page, 'Network lab');
  await expect(page.getByLabel('Routing function')).toHaveText('if ahead < 3 then cw else ccw');
});

test('arbitrary diagrams survive opening, a reload, a link and saving', async ({ page }) => {
  const drawn = anyDiagram.filter(
    ({ sheets }) => sheets.every(({ parts }) => parts.some(({ x }) => x !== 0)) && sheets[0].wires.length > 1,
  );
  await visit(page);
  for (const [index, sample] of fc.sample(drawn, { seed: 1, numRuns: 2 }).entries()) {
    const diagram = { ...sample, title: `Sample ${index}` };
    await dropFile(page, 'sample.xmas.json', writeNative(diagram));
    await expectOpen(page, diagram.title);
    await page.reload();
    await expectOpen(page, diagram.title);
    const link = await shared(page);
    await choose(page, 'File', 'New');
    await page.goto(link);
    await expectOpen(page, diagram.title);
    expect(await saved(page)).toEqual(diagram);
  }
});

// Each fault gives a message and a way on, and loses no work. Faults of storage are in storage.spec.ts.
import type { Page, Route, Worker } from '@playwright/test';
import { downloaded, expectOpen, FOR_Z3, retitle, saved } from './support/files.ts';
import { check, choose, dropFile, expect, openTab, part, test, verdict, visit } from './support/page.ts';

const Z3 = /\.wasm$/;
const evidence = (page: Page) => page.getByRole('tabpanel', { name: 'Evidence' });

async function openForZ3(page: Page): Promise<void> {
  await visit(page);
  await dropFile(page, 'wide.madl', FOR_Z3);
  await expectOpen(page, 'wide');
}

/** Runs `fault` in every worker, once the tasks of these names have been asked for and are being held up. */
async function strike(page: Page, tasks: string[], start: () => Promise<unknown>, fault: () => void) {
  const scripts = new RegExp(`/(${tasks.join('|')})-[^/]*\\.js$`);
  const held: Route[] = [];
  await page.context().route(scripts, (route) => void held.push(route));
  await start();
  await expect.poll(() => held.length).toBe(tasks.length);
  await Promise.all(page.workers().map((worker: Worker) => worker.evaluate(fault).catch(() => {})));
  await expect.poll(() => page.workers()).toEqual([]);
  await page.context().unroute(scripts);
}

const DEATHS = {
  'is killed without a word': () => void setTimeout(close),
  'dies of an error': () =>
    void setTimeout(() => {
      throw new Error('Broken.');
    }),
};

for (const [death, fault] of Object.entries(DEATHS)) {
  test(`a worker that ${death} leaves the verdict unknown, and the next check works`, async ({ page }) => {
    await visit(page);
    await retitle(page, 'Precious');
    await strike(page, ['prove', 'search'], () => check(page), fault);
    await expect(verdict(page)).toHaveText('Unknown');
    await expect(evidence(page)).toContainText('A worker stopped');
    await check(page);
    await expect(verdict(page)).toHaveText('Deadlock');
    expect((await saved(page)).title).toBe('Precious');
  });
}

test('a worker that dies while it looks for problems does not block the check', async ({ page }) => {
  await strike(page, ['outline'], () => visit(page), DEATHS['is killed without a word']);
  await expect(await openTab(page, 'Problems')).toContainText('A worker stopped');
  await check(page);
  await expect(verdict(page)).toHaveText('Deadlock');
});

for (const [failure, answer] of Object.entries({
  fails: (route: Route) => route.abort(),
  'is cut short': (route: Route) => route.fulfill({ contentType: 'application/wasm', body: '\0asm' }),
})) {
  test(`a download of Z3 that ${failure} is reported at once, and tried again`, async ({ page, context }) => {
    await context.route(Z3, answer);
    await openForZ3(page);
    await check(page);
    await expect(evidence(page)).toContainText('Z3 could not be loaded');
    await context.unroute(Z3);
    await choose(page, 'Analyse', 'Check for deadlock');
    await expect(verdict(page)).toHaveText('Deadlock-free');
  });
}

test('a browser with no memory to spare leaves the verdict unknown', async ({ page, context }) => {
  await openForZ3(page);
  await context.route(/\/(prove|search)-[^/]*\.js$/, (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'export default async () => new ArrayBuffer(2 ** 34);',
    }),
  );
  await check(page);
  await expect(verdict(page)).toHaveText('Unknown');
  await expect(evidence(page)).toContainText('ran out of memory');
});

/** Until it is mended, React cannot make an element of this kind. */
async function breakRendering(page: Page, tag: string): Promise<() => Promise<unknown>> {
  await page.evaluate((tag) => {
    document.createElement = (name: string) => {
      if (name === tag) throw new Error('Broken.');
      return Document.prototype.createElement.call(document, name);
    };
  }, tag);
  return () => page.evaluate(() => Reflect.deleteProperty(document, 'createElement'));
}

test('a panel that fails to render leaves the rest, and can be tried again', async ({ page }) => {
  await visit(page);
  const mend = await breakRendering(page, 'progress');
  await check(page);
  await expect(page.getByRole('alert')).toContainText('could not be shown: Broken.');
  await expect(verdict(page)).toHaveText('Deadlock');
  await mend();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('list', { name: 'Who waits for whom' })).toBeVisible();
});

test('when the whole page fails to render, the diagram can be saved, and comes back', async ({ page }) => {
  await visit(page);
  await retitle(page, 'Precious');
  const mend = await breakRendering(page, 'kbd');
  await page.getByRole('menuitem', { name: 'File' }).click();
  await expect(page.getByRole('main')).toBeHidden();
  const file = await downloaded(page, () => page.getByRole('button', { name: 'Save as a file' }).click());
  expect(file.name).toBe('precious.xmas.json');
  await mend();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(part(page, 'requests')).toBeVisible();
});

test('a part of the page that fails to load says so, and a reload loses nothing', async ({ page }) => {
  await visit(page);
  await retitle(page, 'Precious');
  await page.route(/\/stored-list-[^/]*\.js$/, (route) => route.abort(), { times: 1 });
  await choose(page, 'File', 'My diagrams…');
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Reload' }).click()]);
  await choose(page, 'File', 'My diagrams…');
  await expect(page.getByRole('button', { name: /^Precious/ })).toBeVisible();
});

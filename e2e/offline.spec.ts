import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { serveStatically } from '../testing/static-site.ts';
import { expectOpen, FOR_Z3 } from './support/files.ts';
import { check, dropFile, expect, test, verdict } from './support/page.ts';

test.use({ serviceWorkers: 'allow' });

function cachedFiles(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const [name = ''] = await caches.keys();
    return name && (await (await caches.open(name)).keys()).map(({ url }) => url).join(' ');
  });
}

/** Turns a copy of the site into a later release: its main script gets a new name and leaves a mark. */
function release(folder: string): string {
  const [, script] = /assets\/(index-.*?\.js)/.exec(readFileSync(join(folder, 'index.html'), 'utf8')) ?? [];
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  const rename = (text: string): string =>
    scripts.reduce((all, name) => all.replaceAll(name, `next-${name}`), text);
  for (const name of scripts)
    renameSync(join(folder, 'assets', name), join(folder, 'assets', `next-${name}`));
  for (const name of ['index.html', 'sw.js', ...scripts.map((one) => `assets/next-${one}`)]) {
    const mark = name.endsWith(script) ? '\nglobalThis.release = 2;' : '';
    writeFileSync(join(folder, name), rename(readFileSync(join(folder, name), 'utf8')) + mark);
  }
  return `/${script}`;
}

test('the site, with layout and Z3, works with its server gone after one visit', async ({ page }) => {
  const site = await serveStatically('dist/site');
  await page.goto(site.url);
  await expect.poll(() => cachedFiles(page)).toContain('.wasm');
  site.close();
  await page.reload();
  await expect(page.getByRole('main')).toBeVisible();
  await dropFile(page, 'wide.madl', FOR_Z3);
  await expectOpen(page, 'wide');
  await check(page);
  await expect(verdict(page)).toHaveText('Deadlock-free', { timeout: 90_000 });
});

test('a new release replaces the cached one, and an open tab is told', async ({ page, context }, {
  outputDir,
}) => {
  const folder = join(outputDir, 'site');
  cpSync('dist/site', folder, { recursive: true, filter: (path) => !path.endsWith('.wasm') });
  const site = await serveStatically(folder);
  await page.goto(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const oldScript = release(folder);

  const second = await context.newPage();
  await second.goto(site.url);
  expect(await second.evaluate('globalThis.release')).toBe(2);
  await expect(page.getByText('There is a new release')).toBeVisible();
  expect(await cachedFiles(page)).toContain(oldScript);

  await second.close();
  site.close();
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Reload' }).click()]);
  expect(await page.evaluate('globalThis.release')).toBe(2);
  await expect.poll(() => cachedFiles(page)).not.toContain(oldScript);
});

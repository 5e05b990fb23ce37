// Users' ways through the whole product, across features that the other specs try one by one.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { garland } from '../testing/cli.ts';
import { canvas, startEmpty, typeName } from './support/canvas.ts';
import { visitExample } from './support/examples.ts';
import { downloaded, shared } from './support/files.ts';
import {
  check,
  choose,
  enter,
  expect,
  inspector,
  openTab,
  part,
  test,
  verdict,
  visit,
  wire,
} from './support/page.ts';

function button(within: Page | Locator, name: string): Locator {
  return within.getByRole('button', { name, exact: true });
}

async function mendCredits(page: Page): Promise<void> {
  await part(page, 'B2').click();
  await enter(inspector(page).getByRole('textbox', { name: 'Size' }), '2');
}

test('an architect bounds the latency of a credit link from the library, and exports it', async ({
  page,
}) => {
  await startEmpty(page);
  await typeName(page, 'source', 'virtual', 'sink');
  await page.keyboard.press('Escape');
  for (const name of ['source', 'sink']) {
    await typeName(page, name);
    await page.keyboard.press('>');
    await page.getByRole('option', { name: /link/ }).click();
    await page.keyboard.press('Escape');
  }
  await expect(verdict(page)).toHaveText('Deadlock-free');

  for (const id of ['sink1', 'sink2']) {
    await part(page, id).click();
    await inspector(page).getByRole('combobox', { name: 'Mode' }).selectOption('eager');
  }
  await choose(page, 'Analyse', 'Worst-case latency');
  await expect(page.getByRole('status', { name: 'Latency' })).toHaveText('Exact: 1 cycle');
  const marks = canvas(page).getByText('1 cycle', { exact: true });
  await expect(marks).toHaveCount(1);
  await openTab(page, 'Statistics');
  await expect(marks).toHaveCount(0);

  await choose(page, 'File', 'Export', 'Export as Verilog…');
  const { text } = await downloaded(page, () => button(page, 'Export').click());
  expect(text).toMatch(/module untitled[\s\S]*endmodule/);
});

test("a teacher sets a task, and grades the page's answers on the command line", async ({ page }, info) => {
  const save = async (name: string, path: string): Promise<void> =>
    writeFileSync(info.outputPath(path), (await downloaded(page, () => button(page, name).click())).text);
  mkdirSync(info.outputPath('answers'));
  await visitExample(page, 'virtual-channels-deadlock');
  await choose(page, 'Tools', 'Write a task…');
  await expect(page.getByRole('textbox', { name: 'Link' })).toBeInViewport();
  await save('Save as a file', 'homework.task.json');
  await button(page, 'Try it').click();
  await save('Save my answer', 'answers/idle.xmas.json');
  await mendCredits(page);
  await save('Save my answer', 'answers/keen.xmas.json');

  const { json } = garland(['grade', 'homework.task.json', 'answers', '--json'], { cwd: info.outputPath() });
  expect(json.map(({ result }) => result)).toEqual(['fail', 'pass']);
});

test('a reviewer replays a link on a phone, and compares it with the fix', async ({ page }) => {
  await visitExample(page, 'virtual-channels-deadlock');
  await check(page);
  await expect(page.getByRole('region', { name: 'Replay' })).toBeVisible();
  const broken = await shared(page);
  await mendCredits(page);
  const mended = await shared(page);

  await page.setViewportSize({ width: 390, height: 760 });
  await page.goto(broken);
  await expect(verdict(page)).toHaveText('Deadlock');
  await expect(page.getByRole('slider', { name: 'Cycle of the trace' })).toBeVisible();
  await expect(canvas(page)).toHaveAttribute('data-trapped', 'true');

  await button(page, 'All commands…').click();
  await page.getByRole('option', { name: 'Compare…' }).click();
  const after = page.getByRole('region', { name: 'After' });
  await enter(after.getByLabel('Link'), mended);
  await expect(after.getByRole('status')).toHaveText('Deadlock-free');
  await expect(page.getByRole('table', { name: 'Changes' })).toContainText('Queue "B2"');
  const width = async (): Promise<number> =>
    (await after.locator('[data-part="B2"]').boundingBox())?.width ?? 0;
  const fitted = await width();
  await button(after, 'Zoom in').click();
  await expect.poll(width).toBeGreaterThan(fitted);
});

test('only the deadlock that a cycle lies in shows as dead', async ({ page }) => {
  const steps = async (from: number, to: number): Promise<void> => {
    for (let cycle = from; cycle <= to; cycle++) {
      await button(page, 'Step').click();
      await expect(page.getByRole('region', { name: 'Run' })).toContainText(`Cycle ${cycle} of`);
    }
  };
  await visit(page);
  await check(page);
  await expect(page.getByRole('region', { name: 'Replay' })).toBeVisible();
  const told = await page.getByRole('list', { name: 'Who waits for whom' }).innerText();
  // The first diagram locks up with either of its queues full.
  const [colour, dead, alive] = told.includes('"requests" is full')
    ? ['rsp', 'w5', 'w4']
    : ['req', 'w4', 'w5'];
  await button(page, 'Manual play').click();
  await page.getByRole('combobox', { name: 'Colour at packets' }).selectOption(colour);
  await button(page, 'Keep injecting at packets').click();
  await steps(1, 1);
  const harmless = await shared(page);
  await steps(2, 3);
  await expect(wire(page, dead)).toHaveAttribute('data-dead');
  await expect(wire(page, alive)).not.toHaveAttribute('data-dead');
  await expect(page.getByRole('tabpanel')).toContainText('another deadlock');

  await page.goto(harmless);
  await button(page, 'Next cycle').click();
  await expect(page.getByRole('region', { name: 'Replay' })).toContainText('Cycle 2 of 2');
  await expect(verdict(page)).toHaveText('Deadlock');
  await expect(canvas(page)).toHaveAttribute('data-trapped', 'false');
});

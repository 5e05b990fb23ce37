import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { alternatingService } from '../testing/service.ts';
import { pick, saved } from './support/files.ts';
import {
  check,
  choose,
  dropFile,
  expect,
  inspector,
  part,
  seriousViolations,
  test,
  verdict,
  visit,
} from './support/page.ts';

const TWICE = '.i 1\n.o 1\n0 a b 0\n1 a b 1\n0 b a 0\n1 b a 1\n';
const example = (name: string) => readFileSync(`examples/${name}.xmas.json`, 'utf8');
const answer = (page: Page) => page.getByRole('status', { name: 'Answer' });
const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const start = (page: Page) => page.getByRole('button', { name: /^Start/ }).click();
const blockIn = async (page: Page) =>
  (await saved(page)).sheets[0].parts.find(({ kind }) => kind === 'controller');

async function open(page: Page, name: string, text: string, id: string): Promise<void> {
  await visit(page);
  await dropFile(page, name, text);
  await expect(part(page, id)).toBeVisible();
}

test('synthesises the credit gate, applies it as one edit, and gets a proof', async ({ page }) => {
  await open(page, 'gate.xmas.json', example('credit-gate'), 'gate');
  await part(page, 'gate').click();
  await inspector(page).getByRole('button', { name: 'Synthesise…' }).click();
  await start(page);
  await expect(answer(page)).toContainText('2 states, the smallest possible');
  await expect(card(page, 'Result').locator('[data-state]')).toHaveCount(2);
  await expect(card(page, 'Most general solution')).toContainText('3 states');
  expect(await seriousViolations(page)).toEqual([]);

  await press(page, 'Apply');
  await check(page);
  await expect(verdict(page)).toContainText(/deadlock-free/i);
  await expect(page.getByRole('tabpanel')).toContainText(/never blocks.*proved|proved.*never blocks/is);
  expect(await blockIn(page)).toMatchObject({ states: { length: 2 } });
  await page.keyboard.press('ControlOrMeta+z');
  expect(await blockIn(page)).toMatchObject({ rows: [] });
});

test('takes goals from templates, and tells impossible from too small', async ({ page }) => {
  await open(page, 'gate.xmas.json', example('credit-gate'), 'gate');
  await choose(page, 'Tools', 'State machines', 'Synthesise…');
  await page.getByLabel('Most states').fill('1');
  await start(page);
  await expect(answer(page)).toContainText('None with up to 1 state');
  await page.getByLabel('Kind of goal').selectOption('never …');
  await page.getByLabel('New entry of Goals').fill('b.irdy');
  await press(page, 'Add');
  await start(page);
  await expect(answer(page)).toContainText('Impossible');
});

test('minimises a KISS2 file, and shows why another may not replace it at once', async ({ page }) => {
  await open(page, 'twice.kiss2', TWICE, 'machine');
  await choose(page, 'Tools', 'State machines', 'Replace safely…');
  await pick(page, { 'boot.kiss2': '.i 1\n.o 1\n0 a a 0\n1 a a 1\n- boot a 0\n' }, () =>
    press(page, 'Replacement from a file'),
  );
  await expect(card(page, 'Replacement')).toBeVisible();
  await start(page);
  await expect(answer(page)).toContainText('safe after 1 cycle');
  await expect(page.getByRole('table', { name: 'Distinguishing sequence' })).toContainText('boot');

  await press(page, 'Minimise');
  await start(page);
  await expect(answer(page)).toContainText('2 → 1 state');
  await press(page, 'Apply');
  await expect(part(page, 'machine')).toBeVisible();
  expect(await blockIn(page)).toMatchObject({ states: [{ name: 'a+b' }] });
});

test('fills in a state machine, then minimises it in context', async ({ page }) => {
  await open(page, 'service.xmas.json', JSON.stringify(alternatingService()), 'server');
  await choose(page, 'Tools', 'State machines', 'Fill in from a specification…');
  await page.getByRole('combobox', { name: 'Specification' }).selectOption('service');
  await page.getByLabel('Replies on o').fill('Reply');
  await start(page);
  await expect(answer(page)).toContainText('2 states, the smallest possible');
  await press(page, 'Apply');
  await expect(part(page, 'server')).toContainText('2 states');

  await choose(page, 'Tools', 'State machines', 'Minimise in context…');
  await start(page);
  await expect(answer(page)).toContainText('2 states, not proved smallest');
  await press(page, 'Remove server.o');
  await start(page);
  await expect(answer(page)).toContainText('2 → 1 state');
});

test('replays counterexamples on the diagram', async ({ page }) => {
  await open(page, 'gate.xmas.json', example('credit-gate'), 'gate');
  await choose(page, 'Tools', 'State machines', 'Check stabilisation…');
  await page.getByRole('textbox', { name: 'Property' }).fill('infinitely often out.transfers');
  await start(page);
  await expect(answer(page)).toContainText('Violated');
  await press(page, 'Show on the diagram');
  await expect(page.getByText('Counterexample')).toBeVisible();

  await choose(page, 'Tools', 'State machines', 'Compare with black boxes…');
  const smaller = JSON.parse(example('credit-gate'));
  smaller.title = 'Smaller';
  smaller.sheets[0].parts.find(({ id }: { id: string }) => id === 'q').size = 1;
  await pick(page, { 'smaller.xmas.json': JSON.stringify(smaller) }, () =>
    press(page, 'Other design from a file'),
  );
  await expect(page.getByText('Smaller')).toBeVisible();
  await start(page);
  await expect(answer(page)).toContainText('they part at the source "producer" in cycle 1');
  await press(page, 'Show on the diagram');
  await expect(page.getByText('Difference')).toBeVisible();
});

import type { Locator, Page } from '@playwright/test';
import type { PartOf } from '../src/document/diagram.ts';
import { visitExample } from './support/examples.ts';
import { saved } from './support/files.ts';
import { check, enter, expect, inspector, part, seriousViolations, test, verdict } from './support/page.ts';

async function openMachine(page: Page) {
  await visitExample(page, 'fedotov-example-3');
  await part(page, 'M').click();
  await inspector(page).getByRole('button', { name: 'Open the state diagram' }).click();
  return page.getByRole('tabpanel', { name: 'State diagram' });
}

async function machine(page: Page) {
  return (await saved(page)).sheets[0].parts[0] as PartOf<'machine'>;
}

async function drag(page: Page, from: Locator, to: Locator, dx = 0) {
  const [a, b] = [await from.boundingBox(), await to.boundingBox()];
  if (!a || !b) throw new Error('Nothing to drag.');
  await page.mouse.move(a.x + a.width / 2, a.y + a.height / 2);
  await page.mouse.down();
  await page.mouse.move(b.x + b.width / 2 + dx, b.y + b.height / 2, { steps: 4 });
  await page.mouse.up();
}

test('a machine is mended in its state diagram with the mouse', async ({ page }) => {
  const tab = await openMachine(page);
  const state = (name: string) => tab.getByRole('button', { name: `State ${name}` });
  await drag(page, tab.locator('[data-handle="s1"]'), state('s0'));
  await tab.getByLabel('Read').selectOption('y');
  await expect(tab.getByRole('button', { name: 'From s1 to s0: y / o' })).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);

  await drag(page, state('s1'), state('s1'), 90);
  expect((await machine(page)).states[1].x).toBeGreaterThan(220);
  await page.keyboard.press('ControlOrMeta+z');
  expect(await machine(page)).toMatchObject({ states: [{ x: 0 }, { x: 180 }], transitions: { length: 4 } });

  await tab.locator('.state-board').dblclick({ position: { x: 30, y: 30 } });
  await expect(state('s2')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Delete');
  await expect(state('s2')).toBeHidden();
  await page.keyboard.press('Delete');
  await check(page);
  await expect(verdict(page)).toContainText(/deadlock-free/i);
});

test('states and transitions are edited by keyboard', async ({ page }) => {
  const tab = await openMachine(page);
  await tab.getByRole('button', { name: 'State s1' }).focus();
  await page.keyboard.press('ArrowDown');
  await enter(tab.getByLabel('Name'), 'done');
  await tab.getByRole('button', { name: 'Add a transition' }).press('Enter');
  await tab.getByLabel('To', { exact: true }).selectOption('s0');
  await enter(tab.locator('.cm-content[aria-label="Guard"]'), 'p == ');
  await expect(tab.locator('[data-faulty]')).toHaveAttribute('data-transition', '3');
  await tab.getByRole('button', { name: 'State done' }).focus();
  await tab.getByRole('button', { name: 'Start here' }).press('Enter');
  const { states, transitions } = await machine(page);
  expect(states[0]).toEqual({ name: 'done', x: 180, y: 10 });
  expect(transitions.map(({ from, to }) => `${from}>${to}`)).toEqual([
    's0>s0',
    's0>done',
    'done>done',
    'done>s0',
  ]);

  await tab.getByRole('button', { name: 'State done' }).press('Delete');
  expect(await machine(page)).toMatchObject({ states: [{ name: 's0' }], transitions: [{ to: 's0' }] });
});

test('a replay lights the current state and the transition taken', async ({ page }) => {
  await openMachine(page);
  await check(page);
  await page.getByRole('button', { name: /^Replay/ }).click();
  const slider = page.getByRole('slider', { name: 'Cycle of the trace' });
  await slider.press('End');
  await expect(inspector(page).locator('[data-current]')).toHaveAttribute('data-state', 's1');
  await slider.press('Home');
  await expect(inspector(page).locator('[data-current]')).toHaveAttribute('data-state', 's0');
  await expect(inspector(page).locator('[data-taken]')).toHaveText('y / z');
});

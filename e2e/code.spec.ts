import type { Page } from '@playwright/test';
import { visitExample } from './support/examples.ts';
import { saved } from './support/files.ts';
import { choose, enter, expect, inspector, part, seriousViolations, test } from './support/page.ts';

function code(page: Page, name: string) {
  return page.getByRole('textbox', { name, exact: true }).and(page.locator('.cm-content'));
}

test('an expression is completed, checked as it is typed, and committed like any field', async ({ page }) => {
  await visitExample(page, 'shared-router');
  await part(page, 'P.serve').click();
  const field = code(page, 'Expression');
  await field.fill('');
  await field.pressSequentially('rep');
  await expect(page.getByRole('option', { name: /^reply/ })).toBeVisible();
  await field.pressSequentially('lx(p)');
  await expect(inspector(page).locator('.code-fault')).toContainText('reply');
  await expect(inspector(page).locator('.cm-lintRange-error')).toContainText('replx');
  expect(await seriousViolations(page)).toEqual([]);
  await field.press('Escape');
  await expect(field).toHaveText('reply(p)');

  await field.fill('');
  await field.pressSequentially('p.');
  await expect(page.getByRole('option')).toHaveText(['dfield', 'sfield', 'tfield']);
  await field.press('ArrowUp');
  await expect(page.getByRole('option', { selected: true })).toHaveText('tfield');
  await field.press('Tab');
  await expect(field).toHaveText('p.t');
  await field.press('Enter');
  await expect(part(page, 'P.serve')).toContainText('p.t');

  await field.press('Backspace');
  await field.press('Delete');
  await field.press('Escape');
  await expect(part(page, 'P.serve')).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(field).toHaveText('reply(p)');
});

test('a field is selected by Tab but not by a click, and its text survives a click on another part', async ({
  page,
}) => {
  await visitExample(page, 'shared-link');
  await part(page, 'link').click();
  await code(page, 'Size').click();
  await page.keyboard.type('4');
  await expect(code(page, 'Size')).toHaveText('24');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.type('5');
  await expect(code(page, 'Size')).toHaveText('5');
  await code(page, 'Size').blur();
  await code(page, 'Size').fill('3');
  await part(page, 'replies').click();
  await expect(code(page, 'Size')).toHaveText('1');
  expect((await saved(page)).sheets[0].parts.find(({ id }) => id === 'link')).toMatchObject({ size: 3 });
});

test('packet types are added, edited, reordered and removed', async ({ page }) => {
  await visitExample(page, 'delay');
  await inspector(page).getByRole('button', { name: 'Define a packet type' }).click();
  const panel = page.getByRole('complementary', { name: 'Types and functions' });
  await panel.getByRole('button', { name: 'Add: Record' }).click();
  await expect(panel).toContainText('8 colours');
  await panel.getByRole('button', { name: 'Add: Enum' }).click();
  await enter(code(page, 'Definition 2'), 'type Kind = read | write | ack');
  await panel.getByRole('button', { name: 'Move Kind up' }).click();
  await enter(code(page, 'Definition 2'), 'type Packet = {kind: Kind, dst: 0..');
  await expect(panel.locator('p.error')).toContainText('Expected');
  await enter(code(page, 'Definition 2'), 'type Packet = {kind: Kind, dst: 0..4}');
  await expect(panel).toContainText('15 colours');
  expect(await seriousViolations(page)).toEqual([]);

  await panel.getByRole('button', { name: 'Remove Packet' }).click();
  expect((await saved(page)).definitions).toEqual(['type Kind = read | write | ack']);
  await choose(page, 'Edit', 'Types and functions');
  await expect(panel).toBeHidden();
});

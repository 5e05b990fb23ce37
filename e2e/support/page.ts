// What browser tests share: a `test` that fails on any error in the page, and the user's common moves.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import type { Diagram } from '../../src/document/diagram.ts';

export { expect };

export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** Opens the site. `address` is relative to it, such as a link's fragment. */
export async function visit(page: Page, address = ''): Promise<void> {
  await page.goto(`./${address}`);
  await expect(page.getByRole('main')).toBeVisible();
}

export function verdict(page: Page): Locator {
  return page.getByRole('status', { name: 'Verdict' });
}

export function part(page: Page, id: string): Locator {
  return page.locator(`[data-part="${id}"]`);
}

export function wire(page: Page, id: string): Locator {
  return page.locator(`[data-wire="${id}"]`);
}

export function deadWires(page: Page): Locator {
  return page.locator('[data-wire][data-dead="true"]');
}

export function inspector(page: Page): Locator {
  return page.getByRole('complementary', { name: 'Inspector' });
}

export async function check(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Check', exact: true }).click();
}

/** Follows a path of menu items, as in `choose(page, 'View', 'Theme', 'Dark')`. */
export async function choose(page: Page, ...titles: string[]): Promise<void> {
  for (const name of titles) {
    const item = (role: 'menuitem' | 'menuitemcheckbox'): Locator =>
      page.getByRole(role, { name, exact: true });
    await item('menuitem').or(item('menuitemcheckbox')).last().click();
  }
}

/** Runs a command from the command palette. */
export async function command(page: Page, title: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Type a command' }).fill(title);
  await page.keyboard.press('Enter');
}

export async function openTab(page: Page, title: string): Promise<Locator> {
  await page.getByRole('tab', { name: title }).click();
  return page.getByRole('tabpanel', { name: title });
}

/** Replaces the text of a field, plain or code, and commits it. */
export async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.blur();
}

/** Drops a file on the page. */
export async function dropFile(page: Page, name: string, content: string | Diagram): Promise<void> {
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** What axe finds serious or critical on the page as it stands. */
export async function seriousViolations(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate<import('axe-core').AxeResults>('axe.run()');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

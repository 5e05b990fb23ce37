import {
  check,
  choose,
  command,
  expect,
  part,
  seriousViolations,
  test,
  verdict,
  visit,
} from './support/page.ts';

test('the first screen is unchecked, with one primary button', async ({ page }) => {
  await visit(page);
  await expect(verdict(page)).toHaveText('Not checked');
  await expect(page.locator('.button.primary')).toHaveText(['Check']);
});

test('the theme follows the system until the user picks one, by menu or palette', async ({ page }) => {
  const root = page.locator('html');
  await page.emulateMedia({ colorScheme: 'dark' });
  await visit(page);
  await expect(root).toHaveAttribute('data-theme', 'dark');
  await choose(page, 'View', 'Theme', 'Light');
  await page.reload();
  await expect(verdict(page)).toBeVisible();
  await expect(root).toHaveAttribute('data-theme', 'light');
  await command(page, 'theme dark');
  await expect(root).toHaveAttribute('data-theme', 'dark');
});

test('menus open and run from the keyboard', async ({ page }) => {
  await visit(page);
  await page.getByRole('menuitem', { name: 'Arrange' }).focus();
  for (const key of ['ArrowRight', 'ArrowDown']) await page.keyboard.press(key);
  await expect(page.getByRole('menuitem', { name: 'Fit to view' })).toBeFocused();
  await page.getByRole('menuitem', { name: 'Theme' }).focus();
  for (const key of ['ArrowRight', 'End', 'Enter']) await page.keyboard.press(key);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByRole('menu')).toHaveCount(0);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds no serious violation in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await visit(page);
    await check(page);
    await expect(page.getByRole('slider', { name: 'Cycle of the trace' })).toBeVisible();
    await part(page, 'sort').click();
    await choose(page, 'Edit');
    expect(await seriousViolations(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await page.keyboard.press('/');
    expect(await seriousViolations(page)).toEqual([]);
  });
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  test('the whole diagram, its verdict and its story are in view', async ({ page }) => {
    await visit(page);
    await page.getByRole('button', { name: 'Check', exact: true }).tap();
    await expect(verdict(page)).toHaveText('Deadlock');
    const story = page.getByRole('list', { name: 'Who waits for whom' }).getByRole('button').first();
    for (const shown of [verdict(page), story, part(page, 'packets'), part(page, 'done')])
      await expect(shown).toBeInViewport({ ratio: 0.95 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

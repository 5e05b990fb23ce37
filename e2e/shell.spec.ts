import { choose, command, expect, test, verdict, visit } from './support/page.ts';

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

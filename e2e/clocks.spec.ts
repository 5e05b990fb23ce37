import { pipeline } from '../testing/pipeline.ts';
import { startWith } from './support/canvas.ts';
import { visitExample } from './support/examples.ts';
import { saved } from './support/files.ts';
import {
  check,
  command,
  deadWires,
  enter,
  expect,
  inspector,
  openTab,
  part,
  test,
  verdict,
} from './support/page.ts';

test('a new clock domain is drawn around its parts, and a wire may not leave it without a sync', async ({
  page,
}) => {
  const diagram = pipeline();
  await startWith(page, diagram);
  await part(page, diagram.sheets[0].parts[0].id).click();
  await command(page, 'Put in a new clock domain');
  await enter(inspector(page).getByLabel('Period'), '3');
  await expect(page.locator('[data-domain]')).toHaveText(/period 3/);
  await expect(await openTab(page, 'Problems')).toContainText('Put a sync on it');
  expect((await saved(page)).domains).toMatchObject([{ period: 3 }]);

  await inspector(page)
    .getByRole('button', { name: /^Remove clock/ })
    .click();
  await expect(page.locator('[data-domain]')).toHaveCount(0);
  await check(page);
  await expect(verdict(page)).toContainText(/deadlock-free/i);
});

test('a deadlock across two clocks lights up', async ({ page }) => {
  await visitExample(page, 'clock-crossing-deadlock');
  await expect(page.locator('[data-domain]')).toHaveCount(2);
  await check(page);
  await expect(deadWires(page).first()).toBeAttached();
});

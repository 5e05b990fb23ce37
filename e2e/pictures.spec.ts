import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { visitExample } from './support/examples.ts';
import { downloaded } from './support/files.ts';
import { check, choose, deadWires, expect, seriousViolations, test } from './support/page.ts';

function save(page: Page) {
  return page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
}

test.use({ colorScheme: 'dark' });

test('an SVG has the canvas’s dead wires, on white, with no label clipped', async ({ page }) => {
  await visitExample(page, 'shared-router');
  await check(page);
  await expect(deadWires(page).first()).toBeAttached();
  const dead = await deadWires(page).count();
  await choose(page, 'File', 'Export', 'Export as SVG…');
  await expect(page.getByRole('img', { name: 'Preview' })).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);
  const { name, text } = await downloaded(page, () => save(page));
  expect(name).toBe('two-agents-that-share-a-router.svg');

  await choose(page, 'File', 'Export', 'Export as SVG…');
  await page.getByLabel('Highlights').uncheck();
  await page.getByLabel('Subcircuits').check();
  const plain = await downloaded(page, () => save(page));
  expect(plain.text).not.toContain('data-dead');
  expect(plain.text).toContain('data-sheet="delay"');

  const viewer = await page.context().newPage();
  await viewer.setContent(text);
  await expect(deadWires(viewer)).toHaveCount(dead);
  await expect(viewer.locator('svg > rect')).toHaveAttribute('fill', '#ffffff');
  const clipped = await viewer.locator('svg').evaluate(async (svg) => {
    await document.fonts.ready;
    const frame = svg.getBoundingClientRect();
    return [...svg.querySelectorAll('text')].filter((label) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      return left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
    }).length;
  });
  expect(clipped).toBe(0);
});

test('a PNG has the size that the dialog names, a white ground and red where the fabric is dead', async ({
  page,
}) => {
  await visitExample(page, 'shared-link');
  await check(page);
  await expect(deadWires(page).first()).toBeAttached();
  await choose(page, 'File', 'Export', 'Export as PNG…');
  await page.getByLabel('Scale').selectOption('3');
  const promised = await page.getByText(/\d+ pixels/).textContent();
  const [download] = await Promise.all([page.waitForEvent('download'), save(page)]);
  const bytes = readFileSync(await download.path());
  const seen = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]),
    );
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context?.drawImage(image, 0, 0);
    const data = context?.getImageData(0, 0, image.width, image.height).data ?? [];
    let red = 0;
    for (let at = 0; at < data.length; at += 4) if (data[at] > 180 && data[at + 1] < 60) red++;
    return { size: `${image.width} × ${image.height} pixels`, corner: [...data.slice(0, 4)], red };
  }, bytes.toString('base64'));
  expect(seen).toMatchObject({ size: promised, corner: [255, 255, 255, 255] });
  expect(seen.red).toBeGreaterThan(1000);
});

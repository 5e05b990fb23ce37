import { rowOfQueues } from '../testing/foreign-models.ts';
import { expectOpen, pick } from './support/files.ts';
import { expect, part, test, visit } from './support/page.ts';

test('a file of each of the other tools opens, with its parts in a row', async ({ page }) => {
  await visit(page);
  for (const [extension, content] of Object.entries(rowOfQueues(2))) {
    const title = extension.slice(1);
    await pick(page, { [title + extension]: Buffer.from(content) });
    await expectOpen(page, title);
    await expect(page.locator('[data-wire]')).toHaveCount(3);
    const lefts: number[] = [];
    for (const id of ['start', 'q0', 'q1', 'end']) {
      await expect(part(page, id)).toBeInViewport();
      lefts.push((await part(page, id).boundingBox())?.x ?? Number.NaN);
    }
    expect(lefts).toEqual([...new Set(lefts)].sort((a, b) => a - b));
  }
});

test('what an import approximates is shown', async ({ page }) => {
  await visit(page);
  await pick(page, { 'store.madl': 'const t; Sink(Buffer(2, Source(t)));' });
  await expect(page.getByText('A Buffer is built from one-slot queues')).toBeVisible();
});

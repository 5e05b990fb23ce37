import type { Page } from '@playwright/test';
import type { Diagram } from '../src/document/diagram.ts';
import { between, EAGER_SINK, pairing, queued } from '../testing/latency-fabrics.ts';
import {
  check,
  command,
  dropFile,
  enter,
  expect,
  openTab,
  part,
  seriousViolations,
  test,
  verdict,
  visit,
  wire,
} from './support/page.ts';

async function open(page: Page, diagram: Diagram): Promise<void> {
  for (const [k, one] of diagram.sheets[0].parts.entries()) one.x = 160 * k;
  await visit(page);
  await dropFile(page, 'fabric.xmas.json', diagram);
  await expect(part(page, 'source1')).toBeVisible();
}

async function clickWire(page: Page, id: string): Promise<void> {
  const box = await wire(page, id).boundingBox();
  if (box) await page.mouse.click(box.x + box.width / 2, box.y + box.height - 5);
}

const answer = (page: Page) => page.getByRole('status', { name: 'Latency' });

test('a journey is pointed at, found unbounded, bounded by one click, drawn and replayed', async ({
  page,
}) => {
  await open(
    page,
    between({ kind: 'source' }, { kind: 'sink', id: 'slow' }, (sketch, input) =>
      queued(sketch, queued(sketch, input, 'first'), 'second'),
    ),
  );
  const panel = await openTab(page, 'Latency');
  await panel.getByRole('button', { name: 'Point at the start' }).click();
  await clickWire(page, 'w2');
  await expect(panel.getByLabel('From')).toHaveValue('first.o');
  await panel.getByLabel('To', { exact: true }).selectOption('in');
  await panel.getByRole('button', { name: 'Find the worst case' }).click();
  await expect(panel.getByRole('alert')).toHaveText('No packet can get from "first.o" to "in".');

  await panel.getByLabel('To', { exact: true }).selectOption('out');
  await panel.getByRole('button', { name: 'Find the worst case' }).click();
  await expect(panel).toContainText('The sink "slow" may stall for any length of time.');
  await enter(panel.getByLabel('Longest delay'), '3');
  await panel.getByRole('button', { name: 'Assume this delay' }).click();
  await expect(answer(page)).toHaveText('Exact: 7 cycles');
  await expect(panel.getByRole('table', { name: 'Journey' })).toContainText('3 for "slow" to be ready');
  await expect(page.getByRole('main').getByText('7 cycles', { exact: true })).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);
  await panel.getByRole('button', { name: 'Replay' }).click();
  await expect(page.getByText('Worst packet')).toBeVisible();

  await command(page, 'undo');
  await expect(answer(page)).toHaveCount(0);
});

test('the smallest queues are found within a latency limit, and applied', async ({ page }) => {
  await open(
    page,
    between({ kind: 'source' }, EAGER_SINK, (sketch, input) => queued(sketch, input, 'q', 5)),
  );
  const panel = await openTab(page, 'Sizing');
  await enter(panel.getByLabel('Latency limit'), '0');
  await panel.getByRole('button', { name: 'Find the smallest queues' }).click();
  await expect(panel).toContainText('As drawn: A packet can take 1 cycle.');
  await enter(panel.getByLabel('Latency limit'), '1');
  await panel.getByRole('button', { name: 'Find the smallest queues' }).click();
  await expect(panel).toContainText('Every sizing with fewer slots in all was shown to fail.');
  await panel.getByRole('button', { name: 'Apply these sizes' }).click();
  await expect(verdict(page)).toHaveText(/free/i);
  await command(page, 'smallest queues');
  await expect(panel.getByRole('heading')).toHaveText('1 slot in all.');
});

test('a deadlock is repaired with one click, and that is undone', async ({ page }) => {
  await open(page, pairing(3, 1));
  await check(page);
  await page.getByRole('button', { name: 'Repair', exact: true }).click();
  await page.getByRole('button', { name: 'Apply: Change the size of "early" from 1 to 3' }).click();
  await expect(verdict(page)).toHaveText(/free/i);
  await command(page, 'undo');
  await check(page);
  await expect(verdict(page)).toHaveText(/^Deadlock$/);
});

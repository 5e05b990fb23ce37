import type { Locator, Page } from '@playwright/test';
import { type Diagram, emptyDiagram } from '../src/document/diagram.ts';
import { Sketch } from '../src/document/sketch.ts';
import { pipeline } from '../testing/pipeline.ts';
import { downloaded, expectOpen } from './support/files.ts';
import {
  check,
  choose,
  deadWires,
  dropFile,
  enter,
  expect,
  inspector,
  openTab,
  part,
  seriousViolations,
  test,
  verdict,
  visit,
} from './support/page.ts';

/** Two sources share a link, and their packets leave in pairs. Two of a kind in a row block it for ever. */
function sharedLink(): Diagram {
  const s = new Sketch(emptyDiagram('Shared link'));
  const sources = ['A', 'B'].flatMap((colours, k) =>
    s.add({ kind: 'source', name: `in${colours}`, colours, y: 120 * k - 60 }),
  );
  const [link] = s.add(
    { kind: 'queue', name: 'link', x: 280 },
    ...s.add({ kind: 'merge', name: 'm', x: 140 }, ...sources),
  );
  const lanes = s.add({ kind: 'switch', conditions: ['p == A', 'true'], x: 420 }, link);
  const queued = lanes.flatMap((lane, k) =>
    s.add({ kind: 'queue', name: `q${k}`, size: 1, x: 560, y: 120 * k - 60 }, lane),
  );
  s.add({ kind: 'sink', name: 'out', x: 820 }, ...s.add({ kind: 'join', x: 700 }, ...queued));
  return s.diagram;
}

async function open(page: Page, diagram: Diagram): Promise<void> {
  await visit(page);
  await dropFile(page, 'fabric.xmas.json', diagram);
  await expectOpen(page, diagram.title);
}

const bar = (page: Page): Locator => page.getByRole('region', { name: 'Run', exact: true });
const press = (within: Page | Locator, name: string): Promise<void> =>
  within.getByRole('button', { name, exact: true }).first().click();
const shownOn = (page: Page, wave: string): Locator => page.locator(`[data-wave="${wave}"] .wave-value`);
const picture = (page: Page, layer: string): Promise<string> =>
  page
    .locator(layer)
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function step(page: Page, to: number): Promise<void> {
  await press(page, 'Step');
  await expect(bar(page)).toContainText(`Cycle ${to} of`);
}

test('a run plays, pauses, steps both ways, survives a move and resets', async ({ page }) => {
  await open(page, pipeline());
  await step(page, 1);
  await bar(page).getByLabel('Speed').selectOption('Full speed');
  await press(page, 'Run');
  await expect(bar(page)).toContainText(/Cycle [\d,]{7,}/);
  await press(page, 'Pause');

  await bar(page).getByRole('slider').fill('1000');
  await expect(bar(page)).toContainText('Cycle 1,000 of');
  await press(page, 'Step back');
  await expect(bar(page)).toContainText('Cycle 999 of');
  await part(page, 'buffer').click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('.');
  await expect(bar(page)).toContainText('Cycle 1,000 of');

  await press(page, 'Reset');
  await expect(bar(page)).toBeHidden();
  await step(page, 1);
  await page.keyboard.press('Escape');
  await part(page, 'snk').click();
  await page.keyboard.press('Delete');
  await expect(bar(page)).toBeHidden();
  await press(page, 'Run');
  await expect(page.getByRole('alert')).toContainText('The diagram has problems');
});

test('a run stops at a deadlock, and a verdict’s trace becomes a run', async ({ page }) => {
  await open(page, sharedLink());
  await step(page, 1);
  await bar(page).getByLabel('Speed').selectOption('1000 a second');
  await press(page, 'Run');
  await expect(bar(page).getByRole('alert')).toContainText(/Deadlock from cycle \d+: stuck on/);
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeVisible();
  await expect(deadWires(page).first()).toBeAttached();
  const trace = await downloaded(page, () => choose(page, 'Simulate', 'Export the run', 'Trace'));
  const said = await bar(page).getByRole('alert').innerText();

  await press(page, 'Reset');
  await expect(deadWires(page)).toHaveCount(0);
  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Simulate', 'Open a trace…');
  await (await chooser).setFiles({
    name: trace.name,
    mimeType: 'text/plain',
    buffer: Buffer.from(trace.text),
  });
  await expect(bar(page).getByRole('alert')).toHaveText(said);

  await press(page, 'Reset');
  await check(page);
  await expect(verdict(page)).toContainText('Deadlock');
  await expect(page.getByRole('region', { name: 'Replay' })).toBeVisible();
  await choose(page, 'Simulate', 'Simulate the replayed trace');
  await expect(bar(page).getByRole('alert')).toContainText('Deadlock from cycle');
});

test('manual play grants, stalls and steers into a deadlock', async ({ page }) => {
  await open(page, sharedLink());
  await press(page, 'Manual play');
  await press(page, 'Stall out');
  await press(page, 'Inject at inA');
  await press(page, 'Inject at inB');
  await press(page, 'Grant b at m');
  await expect(page.getByRole('button', { name: 'Grant b at m' })).toHaveAttribute('aria-pressed', 'true');
  await openTab(page, 'Waveforms');
  await step(page, 1);
  await expect(shownOn(page, 'link.o.data')).toHaveText('B');
  for (const cycle of [2, 3, 4]) await step(page, cycle);
  await expect(shownOn(page, 'join1.o.irdy')).toHaveText('1');
  await expect(shownOn(page, 'join1.o.trdy')).toHaveText('0');

  await press(page, 'Stall out');
  await press(page, 'Keep injecting at inA');
  for (const cycle of [5, 6, 7]) await step(page, cycle);
  await expect(bar(page).getByRole('alert')).toContainText('link.o');
  expect(await seriousViolations(page)).toEqual([]);
});

test('time travel runs to a condition, and branches', async ({ page }) => {
  await open(page, pipeline());
  const tab = await openTab(page, 'Simulation');
  await tab.getByLabel('Run until').fill('bufer.occupancy == 2');
  await press(tab, 'Go');
  await expect(page.getByRole('alert')).toContainText('Did you mean "buffer.occupancy"');
  await tab.getByLabel('Run until').fill('buffer.occupancy == 2 && src.o.blocked && cycle > 40');
  await press(tab, 'Go');
  await expect(tab).toContainText('The condition holds');
  const csv = async (): Promise<string[]> =>
    (await downloaded(page, () => choose(page, 'Simulate', 'Export the run', 'Waveforms as CSV'))).text.split(
      '\n',
    );
  const first = await csv();

  await bar(page).getByRole('slider').fill('10');
  await press(bar(page), 'Branch from this cycle');
  await expect(bar(page)).toContainText('Cycle 10 of 10');
  await press(tab, 'Go');
  await expect(tab).toContainText('The condition holds');
  const second = await csv();
  expect(second.slice(0, 11)).toEqual(first.slice(0, 11));
  expect(second.slice(11, 40)).not.toEqual(first.slice(11, 40));
  await tab.getByLabel('Branch').selectOption('First run');
  expect(await csv()).toEqual(first);
});

test('packets glide, and one can be followed to its sink', async ({ page }) => {
  await open(page, pipeline());
  const tab = await openTab(page, 'Simulation');
  await tab.getByLabel('Eager sources and sinks').check();
  await press(page, 'Step');
  await part(page, 'buffer').click();
  await inspector(page).getByRole('button', { name: 'Follow packet 1' }).click();
  await step(page, 2);
  await expect(tab.getByRole('list', { name: 'Way of the packet' })).toHaveText(
    '1: in buffer1: consumed by snk',
  );

  await press(tab, 'Stop following');
  await press(page, 'Run');
  const seen = new Set<string>();
  await expect
    .poll(async () => seen.add(await picture(page, 'canvas.packets')).size, { intervals: [70] })
    .toBeGreaterThan(3);
});

test('waveforms follow the selection, move the run, and export', async ({ page }) => {
  await open(page, sharedLink());
  const tab = await openTab(page, 'Waveforms');
  for (const cycle of [1, 2, 3]) await step(page, cycle);
  await expect(tab.locator('[data-wave]')).toHaveCount(9 * 3 + 3);
  await part(page, 'link').click();
  await expect(tab.locator('[data-wave]')).toHaveCount(2 * 3 + 1);
  await tab.getByRole('img', { name: 'irdy of m.o' }).click({ position: { x: 5, y: 5 } });
  await expect(bar(page)).toContainText('Cycle 0 of 3');
  await expect(shownOn(page, 'link.occupancy')).toHaveText('0');
  await expect(page.locator('[data-wire][data-lit]')).toHaveCount(1);
  const { name, text } = await downloaded(page, () => press(tab, 'VCD'));
  expect([name, text]).toEqual(['shared-link.vcd', expect.stringMatching(/link_occupancy[\s\S]*#30\n$/)]);
});

test('statistics show the bottleneck on the diagram', async ({ page }) => {
  await open(page, pipeline());
  const tab = await openTab(page, 'Statistics');
  await press(tab, 'Run 10,000 cycles');
  await expect(tab).toContainText('Over 10,000 cycles, the bottleneck is snk');
  await expect(part(page, 'snk')).toHaveAttribute('data-tone', 'heat');
  await expect(tab.getByRole('table', { name: 'Channels' })).toContainText(/buffer\.o0\.4\d\d/);
  await expect(tab.getByRole('table', { name: 'Queues' })).toContainText('2/2');
  await expect(tab.getByRole('region', { name: 'Latency of packets' })).toContainText(
    /p50 \d+, p90 \d+, p99 \d+/,
  );
  expect((await downloaded(page, () => press(tab, 'Save as CSV'))).text).toMatch(
    /\noccupancy,buffer,10000,,,/,
  );
  expect(await seriousViolations(page)).toEqual([]);
  await tab.getByLabel('Heat map').selectOption('none');
  await expect(page.locator('[data-tone="heat"]')).toHaveCount(0);
});

test('a sweep plots latency and throughput with their intervals', async ({ page }) => {
  await open(page, pipeline());
  const tab = await openTab(page, 'Sweep');
  await enter(tab.getByLabel('Load'), '0.9:0.1');
  await press(tab, 'Sweep');
  await expect(tab.getByRole('alert')).toContainText('Load: The range 0.9:0.1 runs backwards');
  await enter(tab.getByLabel('Load'), '0.2:0.8:0.3');
  await enter(tab.getByLabel('N', { exact: true }), '1,4');
  await press(tab, 'Sweep');
  for (const name of [/^Latency/, /^Throughput/])
    await expect(tab.getByRole('img', { name }).locator('.interval')).toHaveCount(6);
  await expect(tab.getByRole('progressbar')).toBeHidden();
  await expect(tab.getByRole('row').nth(4)).toContainText(/^40\.20\.(19|20)\d ± /);
  expect((await downloaded(page, () => press(tab, 'Save as CSV'))).text.trim().split('\n')).toHaveLength(31);
  expect(await seriousViolations(page)).toEqual([]);
});

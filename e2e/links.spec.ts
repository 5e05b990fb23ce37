import { deflateRawSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { checksum } from '../src/formats/link/codec.ts';
import { openReview, reviewLink } from '../src/formats/link/review.ts';
import { writeNative } from '../src/formats/native/write.ts';
import { pipeline } from '../testing/pipeline.ts';
import { expectOpen, pick, retitle, saved, shared } from './support/files.ts';
import {
  check,
  choose,
  deadWires,
  expect,
  part,
  seriousViolations,
  test,
  verdict,
  visit,
} from './support/page.ts';

const slider = (page: Page) => page.getByRole('slider', { name: 'Cycle of the trace' });
const jammed = reviewLink('', { diagram: { ...pipeline('Jammed', 'dead'), expect: 'deadlock-free' } });

test('a link shows a colleague the same view and cycle, and stays off the network', async ({
  page,
  browser,
  baseURL,
}) => {
  await visit(page);
  await check(page);
  await page.getByRole('button', { name: 'Previous cycle' }).click();
  await page.getByRole('button', { name: 'Zoom out' }).click();
  const cycle = await slider(page).inputValue();
  const link = await shared(page);

  const colleague = await (await browser.newContext()).newPage();
  const requests: string[] = [];
  colleague.context().on('request', (request) => requests.push(request.url()));
  await colleague.goto(link);
  await expect(verdict(colleague)).toHaveText('Deadlock');
  await expect(slider(colleague)).toHaveValue(cycle);
  const { view, ...sent } = openReview(link);
  expect(openReview(await shared(colleague))).toEqual({
    ...sent,
    view: { ...view, zoom: Math.max(1, view.zoom) },
  });

  await colleague.setViewportSize({ width: 390, height: 760 });
  await colleague.reload();
  await expect(slider(colleague)).toHaveValue(cycle);
  for (const { id } of sent.diagram.sheets[0].parts) await expect(part(colleague, id)).toBeInViewport();
  expect(requests.filter((url) => !url.startsWith(baseURL as string) || url.includes('diagram='))).toEqual(
    [],
  );
  await colleague.context().close();
});

test("a link carries the simulator's run to its cycle", async ({ page }) => {
  await visit(page);
  for (let cycle = 0; cycle < 3; cycle++) await choose(page, 'Simulate', 'Step');
  const run = page.getByRole('slider', { name: 'Cycle of the run' });
  await expect(run).toHaveValue('3');
  await expect(page.getByRole('region', { name: 'Run' })).toContainText('3');
  await page.goto(await shared(page));
  await expect(slider(page)).toHaveValue('3');
});

test('the receiver trusts neither the expected verdict nor the trace', async ({ page }) => {
  const trace = { fit: 'another', length: 1, rows: [[7]] };
  await visit(page, reviewLink('', { diagram: { ...pipeline(), expect: 'deadlock' }, trace, cycle: 1 }));
  await expect(verdict(page)).toHaveText('Deadlock-free');
  await expect(page.getByRole('region', { name: 'Import notes' })).toContainText('not a run of its diagram');
  await expect(slider(page)).toBeHidden();
});

test("a bad link says what happened to it, and leaves the user's work alone", async ({ page }) => {
  const data = deflateRawSync(Buffer.alloc(2 ** 26)).toString('base64url');
  const bomb = `diagram=1.${data.length}.${data}`;
  await visit(page);
  await retitle(page, 'Mine');
  const before = await saved(page);
  for (const [link, cause] of [
    [`${jammed.slice(0, 40)}${jammed.slice(41)}`, 'altered'],
    [jammed.replace('=1.', '=2.'), 'newer'],
    [`#${bomb}.${checksum(bomb)}`, 'limit of 8 MB'],
    [jammed.slice(0, 60), 'cut short'],
  ]) {
    await visit(page, link);
    await expect(page.getByRole('alert').last()).toContainText(cause);
  }
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('cut short');
  expect(await saved(page)).toEqual(before);
});

test('the embed shows the deadlock in a frame, and neither edits nor stores', async ({ page }) => {
  await visit(page);
  await choose(page, 'File', 'Open a link…');
  await page.getByLabel('Link', { exact: true }).fill(`https://example.org/elsewhere/${jammed}`);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await expectOpen(page, 'Jammed');
  const html = await shared(page, 'Embed');
  await page.evaluate(
    () => new Promise((done) => indexedDB.deleteDatabase('garland').addEventListener('success', done)),
  );
  await page.route('**/wiki.html', (route) => route.fulfill({ contentType: 'text/html', body: html }));
  await page.goto('./wiki.html');

  const frame = page.frameLocator('iframe') as unknown as Page;
  await expect(verdict(frame)).toHaveText('Deadlock');
  await expect(deadWires(frame).first()).toBeAttached();
  await verdict(frame).click();
  await expect(frame.getByRole('region', { name: 'Evidence' })).toContainText('buffer');
  const queue = part(frame, 'buffer');
  await queue.click({ force: true });
  await page.keyboard.press('Delete');
  await expect(queue).toBeVisible();
  await expect(frame.getByRole('link', { name: 'Open in Garland' })).toHaveAttribute('href', /\/#diagram=/);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test('compare marks what changed between a link and a file, with both verdicts', async ({ page }) => {
  await visit(page);
  await choose(page, 'File', 'Compare…');
  const [before, after] = ['Before', 'After'].map((name) => page.getByRole('region', { name }));
  await before.getByLabel('Link').fill(jammed);
  await page.keyboard.press('Enter');
  await expect(before).toContainText('Jammed');
  await pick(page, { 'fix.xmas.json': writeNative(pipeline()) }, () =>
    after.getByRole('button', { name: 'File…' }).click(),
  );

  await expect(before.getByRole('status')).toHaveText('Deadlock');
  await expect(after.getByRole('status')).toHaveText('Deadlock-free');
  await expect(page.getByRole('table', { name: 'Changes' }).getByRole('cell')).toHaveText([
    '≠ changed',
    'Sink "snk"',
    'mode: dead → fair',
  ]);
  await expect(after.locator('[data-change]')).toHaveAttribute('data-part', 'snk');
  await expect(before.locator('[data-dead]').first()).toBeAttached();
  expect(await seriousViolations(page)).toEqual([]);
});

test('the policy stops inline scripts and requests to other origins', async ({ page, baseURL }) => {
  await visit(page);
  const refused = await page.evaluate(
    (elsewhere) =>
      new Promise((resolve) => {
        const directives: string[] = [];
        addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
          if (directives.push(effectiveDirective) === 2) resolve(directives.sort());
        });
        document.head.append(Object.assign(document.createElement('script'), { text: 'void 0' }));
        fetch(elsewhere).catch(() => {});
      }),
    // The test's own server under another name is another origin.
    (baseURL as string).replace('127.0.0.1', 'localhost'),
  );
  expect(refused).toEqual(['connect-src', 'script-src-elem']);
});

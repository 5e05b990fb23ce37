import { readFileSync } from 'node:fs';
import { Sketch } from '../src/document/sketch.ts';
import { pipeline } from '../testing/pipeline.ts';
import { rowsOfParts } from '../testing/rows-of-parts.ts';
import {
  canvas,
  clickWire,
  drag,
  dragBetween,
  offer,
  selected,
  spot,
  startEmpty,
  startWith,
  typeName,
  wiring,
} from './support/canvas.ts';
import { saved } from './support/files.ts';
import {
  check,
  choose,
  deadWires,
  enter,
  expect,
  inspector,
  openTab,
  part,
  test,
  verdict,
  visit,
} from './support/page.ts';

const field = (page, name) => inspector(page).getByRole('textbox', { name, exact: true });
const slider = (page) => page.getByRole('slider', { name: 'Cycle of the trace' });

/** How many pixels of the cycle's bitmap are painted on a part. */
async function paintedOn(page, id) {
  return page
    .locator('canvas.frame')
    .first()
    .evaluate(
      (layer, box) => {
        const { x, y } = layer.getBoundingClientRect();
        const { data } = layer
          .getContext('2d')
          .getImageData(box.x - x + 4, box.y - y + 4, box.width - 8, box.height - 8);
        return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length;
      },
      await part(page, id).boundingBox(),
    );
}

test('the slider replays the way to a deadlock, and an edit clears it and checks again', async ({ page }) => {
  await startWith(page, pipeline('Stuck', 'dead'));
  const [, queue, sink] = pipeline().sheets[0].parts.map(({ id }) => id);
  await check(page);
  await expect(slider(page)).toBeVisible();
  await expect.poll(() => paintedOn(page, queue)).toBeGreaterThan(0);
  await slider(page).fill('0');
  await expect.poll(() => paintedOn(page, queue)).toBe(0);
  await page.getByRole('button', { name: 'Replay', exact: true }).click();
  await expect.poll(() => paintedOn(page, queue)).toBeGreaterThan(0);

  await part(page, sink).click();
  await inspector(page).getByRole('combobox', { name: 'Mode' }).selectOption('fair');
  await expect(deadWires(page)).toHaveCount(0);
  await expect(slider(page)).toHaveCount(0);
  await expect(verdict(page)).toHaveText('Deadlock-free');
});

test('a selection becomes a subcircuit, and the story leads inside it', async ({ page }) => {
  await visit(page);
  await part(page, 'requests').click();
  for (const id of ['responses', 'pair']) await part(page, id).click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+g');
  await expect(verdict(page)).toHaveText('Deadlock');
  await expect(part(page, 'block1')).toHaveAttribute('data-tone', 'dead');
  await (await openTab(page, 'Evidence')).getByRole('button', { name: /^\d "block1.requests"/ }).click();
  const crumbs = page.getByRole('navigation', { name: 'Breadcrumbs' });
  await expect(crumbs).toContainText('block1 (block)');
  expect(await selected(page)).toEqual(['requests']);
  await expect(deadWires(page)).not.toHaveCount(0);
  await expect(offer(page, 'block')).toHaveCount(0);

  await enter(field(page, 'Size'), 'N');
  await expect(inspector(page)).toContainText(/"N"/);
  await crumbs.getByRole('button').click();
  await inspector(page).getByRole('button', { name: 'Add a parameter' }).click();
  await enter(field(page, 'N'), '5');
  const before = wiring(await saved(page));
  await inspector(page).getByRole('button', { name: 'Move in2 up' }).click();
  await enter(field(page, 'Name of input 1'), 'answers');
  await expect(part(page, 'block1')).toContainText('answers');
  await expect(verdict(page)).toHaveText('Deadlock');
  expect(wiring(await saved(page))).toEqual(before);

  await dragBetween(page, offer(page, 'block'), { x: 400, y: 470 });
  await part(page, 'block2').dblclick();
  await expect(crumbs).toContainText('block2 (block)');
  await page.keyboard.press('Escape');
  expect(await selected(page)).toEqual(['block2']);
});

test('a subcircuit of the library is placed by name', async ({ page }) => {
  await startEmpty(page);
  await expect(offer(page, 'Delay')).toBeVisible();
  await typeName(page, 'source', 'delay', 'delay', 'sink');
  await expect(verdict(page)).toHaveText('Deadlock-free');
  expect((await saved(page)).sheets.map(({ name }) => name)).toEqual(['main', 'Delay']);
});

test('a problem leads to its place: a loop without a queue, a subcircuit in itself', async ({ page }) => {
  const sketch = new Sketch();
  const back = sketch.lead();
  const [merged] = sketch.add({ kind: 'merge', x: 9000 }, ...sketch.add({ kind: 'source', x: -9000 }), back);
  const [out, again] = sketch.add({ kind: 'fork', x: 9100 }, merged);
  sketch.drive(back, again);
  sketch.add({ kind: 'sink', x: 9200 }, out);
  await startWith(page, { ...sketch.diagram, title: 'Loop' });
  await page.keyboard.press('1');
  await check(page);
  await expect(part(page, 'merge1')).not.toBeInViewport();
  await page.getByRole('list', { name: 'Problems' }).getByRole('button', { name: /queue/ }).click();
  await expect(part(page, 'merge1')).toBeInViewport();

  await part(page, 'fork1').click();
  for (const key of ['ControlOrMeta+g', 'ControlOrMeta+c', 'Enter', 'ControlOrMeta+v'])
    await page.keyboard.press(key);
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('contains itself');
});

test('an assertion is proved or replayed, and an unwatched wire does not count', async ({ page }) => {
  await startWith(page, pipeline());
  await clickWire(page, 'w1');
  await inspector(page).getByRole('checkbox', { name: 'Never blocks' }).check();
  await enter(field(page, 'Always'), 'p == token');
  await expect(verdict(page)).toHaveText('Deadlock-free, assertion fails');
  const evidence = await openTab(page, 'Evidence');
  await expect(evidence).toContainText(/proved.*always p == token/);
  await evidence.getByRole('button', { name: 'Replay the violation' }).click();
  await expect(inspector(page)).toContainText('Now blocked');

  await startWith(page, pipeline('Stuck', 'dead'));
  for (const id of ['w1', 'w2']) {
    await clickWire(page, id);
    await inspector(page).getByRole('combobox', { name: 'Watched' }).selectOption('no');
  }
  await expect(verdict(page)).toHaveText('Deadlock-free');
});

test('a deadlock is shown while a slow assertion is still open', async ({ page }) => {
  await startWith(page, pipeline('Stuck', 'dead'));
  // No worker is given the assertions, so they stay open.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (!message.argumentList?.[1]?.value?.assertions) postMessage.call(this, message, ...rest);
    };
  });
  await clickWire(page, 'w1');
  await inspector(page).getByRole('checkbox', { name: 'Never blocks' }).check();
  await expect(verdict(page)).toHaveText('Deadlock, checking…');
  await expect(deadWires(page).first()).toBeAttached();
  const evidence = await openTab(page, 'Evidence');
  await expect(evidence.getByRole('list', { name: 'Who waits for whom' })).toBeVisible();
  await evidence.getByRole('button', { name: 'Cancel' }).click();
  await expect(evidence.getByRole('list', { name: 'Who waits for whom' })).toBeVisible();
});

test('starvation is reported beside the verdict, with its loop', async ({ page }) => {
  await startWith(page, JSON.parse(readFileSync('examples/priority-starvation.xmas.json', 'utf8')));
  await check(page);
  await expect(verdict(page)).toHaveText('Deadlock-free, can starve');
  await page.getByRole('button', { name: 'Replay the starvation' }).click();
  await expect(page.getByRole('region', { name: 'Replay' })).toContainText('repeating from');
});

test.describe(() => {
  test.use({ serviceWorkers: 'block' });

  test('a long check shows progress and can be cancelled, and a large sheet can still be edited', async ({
    page,
  }) => {
    const large = rowsOfParts(30);
    await startWith(page, large);
    await choose(page, 'Analyse', 'Check as you draw');
    // Its workers never get their task, so the check lasts as long as the test needs.
    await page.context().route(/\/(prove|search)-[^/]*\.js$/, () => {});
    await check(page);
    await expect(page.getByRole('progressbar')).toBeVisible();
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect(verdict(page)).toHaveText('Cancelled');

    await expect(page.locator('canvas.backdrop')).toBeVisible();
    await canvas(page).focus();
    await page.keyboard.press('ControlOrMeta+f');
    await typeName(page, 'q20');
    const before = await spot(page, part(page, 'q20'));
    await page.keyboard.press('Escape');
    await page.keyboard.press('0');
    await expect(page.locator('[data-part]')).toHaveCount(0);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.press('Delete');
    expect((await saved(page)).sheets[0].parts).toEqual([]);
    await page.keyboard.press('ControlOrMeta+z');
    await page.keyboard.press('ControlOrMeta+f');
    await typeName(page, 'q20');
    await drag(page, before, { x: before.x, y: before.y + 49 });
    const queueIn = ({ sheets }) => sheets[0].parts.find(({ id }) => id === 'q20');
    expect(queueIn(await saved(page)).y).toBe(queueIn(large).y + 70);
  });
});

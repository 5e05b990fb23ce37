import {
  canvas,
  clickWire,
  drag,
  dragBetween,
  offer,
  onWire,
  port,
  selected,
  spot,
  startEmpty,
  typeName,
  wiring,
} from './support/canvas.ts';
import { saved } from './support/files.ts';
import {
  check,
  choose,
  command,
  deadWires,
  enter,
  expect,
  inspector,
  part,
  test,
  verdict,
  visit,
  wire,
} from './support/page.ts';

const partOf = (diagram, id) => diagram.sheets[0].parts.find((candidate) => candidate.id === id);

test('a fabric drawn with the mouse deadlocks, is mended, and is proved free', async ({ page }) => {
  await startEmpty(page);
  await choose(page, 'Analyse', 'Check as you draw');
  const places = {
    Source: [100, 300],
    Switch: [220, 300],
    Queue: [380, 220],
    Join: [540, 300],
    Sink: [680, 300],
  };
  for (const [title, [x, y]] of Object.entries(places)) await dragBetween(page, offer(page, title), { x, y });
  await dragBetween(page, offer(page, 'Queue'), { x: 380, y: 380 });
  for (const line of [
    'source1 out0 switch1 in0',
    'switch1 out0 queue1 in0',
    'switch1 out1 queue2 in0',
    'queue1 out0 join1 in0',
    'queue2 out0 join1 in1',
    'join1 out0 sink1 in0',
  ]) {
    const [from, output, to, input] = line.split(' ');
    await dragBetween(page, port(page, from, output), port(page, to, input));
  }
  await check(page);
  await expect(verdict(page)).toHaveText('Deadlock');
  await expect(wire(page, 'w4')).toHaveAttribute('data-dead', 'true');
  await expect(page.getByRole('list', { name: 'Who waits for whom' })).toContainText('"queue1"');

  // The switch only ever fills one queue. A fork fills both.
  await part(page, 'switch1').click();
  const middle = await spot(page, part(page, 'switch1'));
  await inspector(page).getByRole('button', { name: 'Delete' }).click();
  await expect(deadWires(page)).toHaveCount(0);
  await expect(verdict(page)).toHaveText('3 problems');
  await drag(page, await spot(page, offer(page, 'Fork')), middle);
  await dragBetween(page, port(page, 'source1', 'out0'), part(page, 'fork1'));
  await dragBetween(page, port(page, 'fork1', 'out0'), port(page, 'queue1', 'in0'));
  await dragBetween(page, port(page, 'queue2', 'in0'), port(page, 'fork1', 'out1'));
  await expect(verdict(page)).toHaveText('Not checked');
  await check(page);
  await expect(verdict(page)).toHaveText('Deadlock-free');
  await expect(page.getByRole('tabpanel')).toContainText('idle/block equations', { timeout: 90_000 });
  await page
    .getByRole('list', { name: 'Invariants' })
    .getByRole('button', { name: /queue1.*queue2|queue2.*queue1/ })
    .first()
    .hover();
  await expect(page.locator('[data-lit]')).toHaveCount(2);
  await expect(part(page, 'queue2')).toHaveAttribute('data-lit', 'true');
});

test('a fabric is drawn, wired and set from the keyboard alone', async ({ page }) => {
  await startEmpty(page);
  await typeName(page, 'source', 'fork', 'queue', 'join', 'sink');
  await page.keyboard.press('Alt+ArrowLeft');
  expect(await selected(page)).toEqual(['join1']);
  await page.keyboard.press('>');
  await typeName(page, 'fork1.b');
  await page.keyboard.press(']');
  await typeName(page, 'func');
  await page.keyboard.press('Enter');
  await expect(inspector(page).getByRole('textbox', { name: 'Name' })).toBeFocused();
  await typeName(page, 'relabel');
  await page.keyboard.press('Escape');
  await expect(canvas(page)).toBeFocused();
  const before = partOf(await saved(page), 'function1');
  for (const key of ['ArrowDown', 'ArrowDown', 'Alt+r']) await page.keyboard.press(key);
  const diagram = await saved(page);
  expect(partOf(diagram, 'function1')).toMatchObject({ name: 'relabel', y: before.y + 20, rotation: 90 });
  expect(wiring(diagram)).toEqual([
    'fork1.out0 queue1.in0',
    'fork1.out1 join1.in1',
    'function1.out0 sink1.in0',
    'join1.out0 function1.in0',
    'queue1.out0 join1.in0',
    'source1.out0 fork1.in0',
  ]);
  await expect(verdict(page)).toHaveText('Deadlock');
});

test('a part lands on a wire, and a wire dragged into empty space asks for one', async ({ page }) => {
  await visit(page);
  await drag(page, await spot(page, offer(page, 'Queue')), await onWire(page, 'w1'));
  await dragBetween(page, offer(page, 'Function'), { x: 300, y: 650 });
  await drag(page, await spot(page, part(page, 'function1')), await onWire(page, 'w3'));
  await dragBetween(page, offer(page, 'Source'), { x: 200, y: 700 });
  await dragBetween(page, port(page, 'source1', 'out0'), { x: 400, y: 700 });
  await expect(page.getByRole('option', { name: /^Source/ })).toHaveCount(0);
  await typeName(page, 'sink');
  expect(wiring(await saved(page))).toEqual(
    expect.arrayContaining([
      'packets.out0 queue1.in0',
      'queue1.out0 sort.in0',
      'sort.out1 function1.in0',
      'function1.out0 responses.in0',
      'source1.out0 sink1.in0',
    ]),
  );
});

test('each gesture is one step of undo, and a move keeps the verdict', async ({ page }) => {
  await visit(page);
  await check(page);
  await expect(page.getByRole('region', { name: 'Replay' })).toBeVisible();
  const start = await saved(page);
  const route = () => wire(page, 'w2').locator('.line').getAttribute('d');
  const before = await route();
  const queue = await spot(page, part(page, 'requests'));
  await drag(page, queue, { x: queue.x + 33, y: queue.y - 47 });
  expect(await route()).not.toBe(before);
  const middle = await onWire(page, 'w6');
  await drag(page, middle, { x: middle.x, y: middle.y + 60 });
  const edited = await saved(page);
  expect([partOf(edited, 'requests').x % 10, Math.abs(partOf(edited, 'requests').y % 10)]).toEqual([0, 0]);
  expect(edited.sheets[0].wires[5].bends).toHaveLength(4);
  await expect(verdict(page)).toHaveText('Deadlock');

  for (const _ of [1, 2]) await page.keyboard.press('ControlOrMeta+z');
  expect(await saved(page)).toEqual(start);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  for (const _ of [1, 2]) await page.keyboard.press('ControlOrMeta+Shift+z');
  expect(await saved(page)).toEqual(edited);
});

test('a box selects, and the selection is aligned, flipped, duplicated and tidied', async ({ page }) => {
  await visit(page);
  const [top, bottom] = [await spot(page, part(page, 'requests')), await spot(page, part(page, 'responses'))];
  await drag(page, { x: top.x - 50, y: top.y - 45 }, { x: bottom.x + 50, y: bottom.y + 40 });
  expect(await selected(page)).toEqual(['requests', 'responses']);
  await part(page, 'responses').click({ modifiers: ['Shift'] });
  await part(page, 'pair').click({ modifiers: ['Shift'] });
  await part(page, 'pair').click({ button: 'right' });
  await choose(page, 'Align in a row');
  await page.keyboard.press('ControlOrMeta+d');
  await choose(page, 'Arrange', 'Flip left and right');
  const diagram = await saved(page);
  expect(partOf(diagram, 'pair').y).toBe(partOf(diagram, 'requests').y);
  expect(partOf(diagram, 'pair2').x).toBeLessThan(partOf(diagram, 'requests2').x);
  expect(wiring(diagram)).toContain('requests2.out0 pair2.in0');

  await command(page, 'tidy');
  await expect(page.getByRole('dialog')).toHaveCount(0, { timeout: 60_000 });
  const tidied = await saved(page);
  expect(partOf(tidied, 'pair2').x).toBeGreaterThan(partOf(tidied, 'requests2').x);
  expect(wiring(tidied)).toEqual(wiring(diagram));
});

test('a copy pastes into another tab, on screen and with its wires', async ({ page, context }) => {
  await visit(page);
  await canvas(page).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  const other = await context.newPage();
  await startEmpty(other);
  for (let step = 0; step < 5; step++) await other.keyboard.press('Shift+ArrowDown');
  await other.keyboard.press('ControlOrMeta+v');
  await expect(other.locator('[data-wire]')).toHaveCount(6);
  for (const id of ['packets', 'done']) await expect(part(other, id)).toBeInViewport();
});

test('Delete in a field deletes text, and markup in a name or a note stays text', async ({ page }) => {
  await visit(page);
  await part(page, 'requests').click();
  await inspector(page).getByRole('textbox', { name: 'Name' }).fill('<b>q</b>!');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Delete');
  await part(page, 'responses').click();
  await expect(part(page, 'requests')).toHaveText('<b>q</b>');
  await offer(page, 'Note').click();
  const text = inspector(page).getByRole('textbox', { name: 'Text' });
  await expect(text).toBeFocused();
  await enter(text, '<img src=x>');
  await expect(page.locator('[data-note="note1"]')).toHaveText('<img src=x>');
});

test('a wire shows its colours, and a part off screen is found by name or on the minimap', async ({
  page,
}) => {
  await visit(page);
  const { x, y } = await onWire(page, 'w1');
  await page.mouse.move(x, y);
  await expect(page.getByRole('tooltip').getByRole('listitem')).toHaveText(['req', 'rsp']);
  await clickWire(page, 'w3');
  await expect(inspector(page).getByRole('list', { name: 'Colours' })).toHaveText('rsp');

  const minimap = page.getByRole('img', { name: 'Minimap' });
  await expect(minimap).toHaveCount(0);
  for (let step = 0; step < 5; step++) await page.keyboard.press('+');
  await minimap.click({ position: { x: 20, y: 65 } });
  await expect(part(page, 'packets')).toBeInViewport();
  await expect(part(page, 'done')).not.toBeInViewport();
  await page.keyboard.press('ControlOrMeta+f');
  await typeName(page, 'don');
  await expect(part(page, 'done')).toBeInViewport();
  expect(await selected(page)).toEqual(['done']);
  await page.keyboard.press('0');
  await expect(part(page, 'packets')).toBeInViewport();
});

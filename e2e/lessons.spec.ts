import { ROUTINGS } from '../testing/answers.ts';
import { drag, dragBetween, offer, onWire, port, spot } from './support/canvas.ts';
import { choose, enter, expect, inspector, part, seriousViolations, test, visit } from './support/page.ts';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const setting = (page, name) => inspector(page).getByLabel(name, { exact: true });
const routing = (page) => page.getByLabel('Routing function');
const requirements = (page) => page.getByRole('list', { name: 'Requirements' });

async function begin(page, number) {
  await visit(page);
  await choose(page, 'Help', 'Lessons');
  await page.getByRole('button', { name: new RegExp(`^${number}\\. `) }).click();
}

async function expectGrade(page, result, complaint) {
  await press(page, 'Grade my answer');
  await expect(page.getByRole('status', { name: 'Grade' })).toHaveText(result);
  if (complaint) await expect(requirements(page)).toContainText(complaint);
}

async function resize(page, id, size) {
  await part(page, id).click();
  await enter(setting(page, 'Size'), String(size));
}

test('the handshake: silencing the source fails, and a fair sink passes', async ({ page }) => {
  await begin(page, 1);
  await part(page, 'producer').click();
  await setting(page, 'Mode').selectOption('dead');
  await expectGrade(page, 'Not yet', '"producer" has been changed.');
  await press(page, 'Start again');
  await part(page, 'consumer').click();
  await setting(page, 'Mode').selectOption('fair');
  await expectGrade(page, 'Passed');
  expect(await seriousViolations(page)).toEqual([]);
  await press(page, 'Next lesson');
  await expect(page.getByRole('heading', { name: '2. Back-pressure' })).toBeVisible();
  await press(page, 'All lessons');
  await expect(page.getByLabel('Passed')).toHaveCount(1);
});

test('back-pressure', async ({ page }) => {
  await begin(page, 2);
  for (const id of ['second', 'third']) await resize(page, id, 2);
  await expectGrade(page, 'Not yet', 'They have 8.');
  await resize(page, 'first', 2);
  await expectGrade(page, 'Passed');
});

test('fork and join', async ({ page }) => {
  await begin(page, 3);
  await part(page, 'bypass').click();
  await press(page, 'Remove 1 from Initial packets');
  await expectGrade(page, 'Not yet', 'It gets 0.67 a cycle.');
  await resize(page, 'bypass', 3);
  await expectGrade(page, 'Passed');
});

test('credits', async ({ page }) => {
  await begin(page, 4);
  await enter(setting(page, 'Value of CREDITS'), '4');
  await expectGrade(page, 'Not yet', 'A packet can wait there');
  await enter(setting(page, 'Value of CREDITS'), '3');
  await expectGrade(page, 'Passed');
});

test('virtual channels', async ({ page }) => {
  await begin(page, 5);
  await expectGrade(page, 'Not yet', 'can wait for ever');
  await drag(page, await spot(page, offer(page, 'Join')), await onWire(page, 'w3'));
  await drag(page, await spot(page, offer(page, 'Fork')), await onWire(page, 'w10'));
  await dragBetween(page, offer(page, 'Queue'), { x: 300, y: 180 });
  await press(page, 'Add to Initial packets');
  await dragBetween(page, port(page, 'fork1', 'out1'), port(page, 'queue1', 'in0'));
  await dragBetween(page, port(page, 'queue1', 'out0'), port(page, 'join1', 'in1'));
  await expectGrade(page, 'Passed');
});

for (const [number, lesson, wrong, complaint] of [
  [6, 'protocol-deadlock', 'if dx > 0 then east else west', 'full channels wait'],
  [
    7,
    'turn-model',
    'if dx > 0 then east else if dx < 0 then west else if dy > 0 then south else north',
    '0% have.',
  ],
  [8, 'escape-channels', 'none', 'gives no hop'],
]) {
  test(lesson, async ({ page }) => {
    await begin(page, number);
    await enter(routing(page), wrong);
    await expectGrade(page, 'Not yet', complaint);
    await enter(routing(page), ROUTINGS[lesson]);
    await page.reload();
    await expectGrade(page, 'Passed');
  });
}

test("a teacher's task travels as a link, and its text stays text", async ({ page, browser }) => {
  await begin(page, 2);
  await choose(page, 'Tools', 'Write a task…');
  const form = page.getByRole('dialog');
  await enter(form.getByLabel('Title'), 'Übung 1');
  await enter(form.getByLabel('Text'), 'Shrink <b>it</b>.');
  await enter(form.getByLabel('Slots at most'), '3');
  const link = await form.getByRole('textbox', { name: 'Link' }).inputValue();

  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.getByText('Shrink <b>it</b>.')).toBeVisible();
  await expectGrade(student, 'Not yet', 'They have 6.');
  await resize(student, 'first', 1);
  await expectGrade(student, 'Passed');
  await student.close();
});

import { networkLink, writeNetwork } from '../src/formats/network/file.ts';
import { builtInNetwork } from '../src/routing/built-in.ts';
import { downloaded, expectOpen } from './support/files.ts';
import {
  check,
  choose,
  dropFile,
  enter,
  expect,
  part,
  seriousViolations,
  test,
  verdict,
  visit,
} from './support/page.ts';

const field = (page, name) => page.getByLabel(name, { exact: true });
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const shown = (page, what) => page.locator(`[data-shows="${what}"]`);
const open = (page, settings) => visit(page, networkLink('', builtInNetwork(settings)));

test('a class sees why a torus deadlocks, and what a dateline does about it', async ({ page }) => {
  await visit(page);
  await choose(page, 'Tools', 'Network lab');
  await expect(verdict(page)).toHaveText('Deadlock');
  await expect(shown(page, 'worm')).toHaveCount(4);
  expect(await seriousViolations(page)).toEqual([]);
  const { text } = await downloaded(page, () => press(page, 'Export as SVG'));
  expect(text.match(/data-shows="worm"/g)).toHaveLength(4);

  await press(page, 'Watch it happen');
  await expect(page.getByText('nothing can move')).toBeVisible();
  await expect(page.locator('.flit')).toHaveCount(8);
  await press(page, 'Dependencies');
  await expect(shown(page, 'cycle')).toHaveCount(1);

  await field(page, 'Built in').selectOption('dateline');
  await expect(verdict(page)).toHaveText('Deadlock-free');
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('There is no cycle.');
  await press(page, 'Undo');
  await expect(verdict(page)).toHaveText('Deadlock');
});

test('a typed routing function is checked, and its mistakes are named', async ({ page }) => {
  await open(page, { topology: 'ring', size: '6', routing: 'shortest' });
  const routing = field(page, 'Routing function');
  await routing.fill('if node == 0 then cw else ccw');
  await expect(verdict(page)).toHaveText('Livelock');
  await routing.fill('cw(1)');
  await expect(page.getByRole('alert')).toContainText('at node 0 for destination 1');
  await routing.fill('if dest > node then cw else ccw');
  await expect(verdict(page)).toHaveText('Deadlock-free');
  await enter(field(page, 'Faults'), '2>3');
  await expect(verdict(page)).toHaveText('Dead end');
  await enter(field(page, 'Size'), '2');
  await expect(page.getByRole('alert')).toContainText('at least 3 nodes');
  await expect(routing).toHaveValue('if dest > node then cw else ccw');
});

test('a network and its picture survive a link, a reload and a file', async ({ page }) => {
  await open(page, { topology: 'mesh', size: '3x3', routing: 'shortest' });
  await press(page, 'Routes');
  await page.locator('[data-node="2,0"]').click();
  await page.locator('[data-node="0,1"]').click({ modifiers: ['Shift'] });
  const legend = page.getByRole('list', { name: 'Legend' });
  await expect(legend).toContainText('from 2,0 to 0,1');
  await page.reload();
  await expect(legend).toContainText('from 2,0 to 0,1');
  await press(page, 'Share a link…');
  const link = await field(page, 'Link').inputValue();
  await page.keyboard.press('Escape');
  const { name, text } = await downloaded(page, () => press(page, 'Save the network'));

  await dropFile(
    page,
    'other',
    writeNetwork(builtInNetwork({ topology: 'ring', size: '5', routing: 'dateline' })),
  );
  await expect(field(page, 'Topology')).toHaveValue('ring');
  await page.goto(link);
  await expect(legend).toContainText('from 2,0 to 0,1');
  await press(page, 'Back to the editor');
  await dropFile(page, name, text);
  await expect(legend).toContainText('from 2,0 to 0,1');
});

test('sweeps, refinement and obligations run in the page', async ({ page }) => {
  await open(page, { topology: 'mesh', size: '4x4', routing: 'xy', switching: 'wormhole' });
  for (const title of ['Fault sweep', 'Refinement', "GeNoC's obligations"])
    await page.getByText(title).click();
  await press(page, 'Compare');
  await expect(page.getByText('It refines shortest.')).toBeVisible();
  await press(page, 'Check a random run');
  await expect(page.getByText('Met:')).toHaveCount(6);
  await press(page, 'Check every set');
  await expect(page.getByText('dead-end: 48')).toBeVisible();
  await press(page, 'Show 0,0>1,0');
  await expect(verdict(page)).toHaveText('Dead end');
});

test('one click makes a diagram, on which the checker agrees', async ({ page }) => {
  await open(page, { topology: 'mesh', size: '4x1', routing: 'xy' });
  await expect(verdict(page)).toHaveText('Deadlock-free');
  await field(page, 'Masters').selectOption('even-odd');
  await expect(verdict(page)).toHaveText('Deadlock');
  await press(page, 'As a diagram');
  await expectOpen(page, '4x1 mesh, xy routing');
  await expect(part(page, 'r3_0')).toBeVisible();
  await check(page);
  await expect(verdict(page)).toHaveText('Deadlock');
});

// Whether the page's memory stays flat over two hundred rounds of edit and check.
import { execFileSync } from 'node:child_process';
import { type Browser, chromium, type Page } from '@playwright/test';
import { FOR_Z3 } from '../../e2e/support/files.ts';
import { dropFile, enter, inspector, part, verdict } from '../../e2e/support/page.ts';
import { findChromium } from '../../testing/chromium.ts';
import { serveStatically } from '../../testing/static-site.ts';
import { met, type Suite, table } from '../suite.ts';

const ROUNDS = 200;
/** By then Z3 and the page's code have loaded, and have been compiled. */
const WARM = 50;
const MAX_GROWTH = 1.15;

type Sample = readonly [heap: number, nodes: number, workers: number, resident: number];

async function sample(browser: Browser, page: Page): Promise<Sample> {
  const inPage = await page.context().newCDPSession(page);
  await inPage.send('HeapProfiler.collectGarbage');
  const { usedSize } = await inPage.send('Runtime.getHeapUsage');
  const { nodes } = await inPage.send('Memory.getDOMCounters');
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', renderers.join(',')], { encoding: 'utf8' });
  const resident = Math.max(...kilobytes.trim().split(/\s+/).map(Number));
  return [Math.round(usedSize / 2 ** 18) / 4, nodes, page.workers().length, Math.round(resident / 1024)];
}

/** Each round gives a queue a new size, and waits for the verdict that follows by itself. */
async function editAndCheck(browser: Browser, page: Page, title: string, expected: string): Promise<void> {
  const row = table(title, ['Round', 'Page heap, MB', 'DOM nodes', 'Workers', 'Tab with its workers, MB']);
  const shown = verdict(page).getByText(expected, { exact: true });
  const samples: Sample[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await enter(inspector(page).getByRole('textbox', { name: 'Size' }), String(2 + (round % 5)));
    await shown.waitFor({ state: 'hidden' });
    await shown.waitFor();
    if (round % WARM > 0) continue;
    samples.push(await sample(browser, page));
    row(round, ...samples[samples.length - 1]);
  }
  const isFlat = samples[samples.length - 1].every((last, k) => last <= MAX_GROWTH * samples[0][k]);
  console.log(`\nNo column grows past ${MAX_GROWTH} times its first row: ${met(isFlat)}.`);
}

const memory: Suite = async () => {
  const site = await serveStatically('dist/site');
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ serviceWorkers: 'block' });
    await page.goto(site.url);
    await part(page, 'requests').click();
    await editAndCheck(browser, page, 'A deadlock in each round', 'Deadlock');
    await dropFile(page, 'wide.madl', FOR_Z3);
    await part(page, 'Queue_1').click();
    await editAndCheck(browser, page, 'A proof by Z3 in each round', 'Deadlock-free');
  } finally {
    await browser.close();
    site.close();
  }
};

export default memory;

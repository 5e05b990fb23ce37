// What a frame of the editor costs beside one of bare React Flow, and how much script the first screen needs.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Locator, type Page } from '@playwright/test';
import { build } from 'vite';
import { findChromium } from '../../testing/chromium.ts';
import { rowsOfParts } from '../../testing/rows-of-parts.ts';
import { serveStatically } from '../../testing/static-site.ts';
import type { BareSheet } from '../bare-flow/main.tsx';
import { median, met, type Suite, table } from '../suite.ts';

const DIAGRAM = rowsOfParts(100);
const DRAGGED = 'q50';
const FRAMES = 60;
/** One round can be a third off, so the two sides take turns, and the median of each counts. */
const ROUNDS = 5;
const TARGET = { ratio: 1.2, kilobytes: 400 };
const WINDOW = { viewport: { width: 1360, height: 850 }, serviceWorkers: 'block' } as const;

/** CPU time counts every thread of every process of the browser: script, layout, raster and workers. */
async function cpuMilliseconds(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** `frames` does some frames, and says how many. The first round warms up. */
async function costOfFrame(browser: Browser, frames: () => Promise<number>): Promise<number> {
  await frames();
  const start = await cpuMilliseconds(browser);
  const count = await frames();
  return ((await cpuMilliseconds(browser)) - start) / count;
}

async function dragFrames(page: Page, node: Locator): Promise<number> {
  const box = (await node.boundingBox()) as { x: number; y: number; width: number; height: number };
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let frame = 1; frame <= FRAMES; frame++) {
    const away = 12 * (frame % 20 < 10 ? frame % 20 : 20 - (frame % 20));
    await page.mouse.move(x + away, y + away);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    if (frame === 10 && ((await node.boundingBox())?.x ?? 0) < box.x + 60)
      throw new Error('The node does not follow the drag.');
  }
  await page.mouse.up();
  return FRAMES;
}

function runFrames(page: Page): Promise<number> {
  return page.evaluate(
    (wanted) =>
      new Promise<number>((resolve) => {
        const context = document
          .querySelector<HTMLCanvasElement>('canvas.frame')
          ?.getContext('2d') as CanvasRenderingContext2D;
        let painted = 0;
        context.reset = () => {
          CanvasRenderingContext2D.prototype.reset.call(context);
          if (++painted === wanted) resolve(painted);
        };
      }),
    FRAMES,
  );
}

async function bareDrag(browser: Browser, url: string, close: boolean): Promise<number> {
  const page = await browser.newPage(WINDOW);
  await page.goto(url);
  const nodes = DIAGRAM.sheets[0].parts.map(({ id, x, y }) => ({
    id,
    position: { x: 2 * x, y: 2 * y },
    data: { label: id },
  }));
  const sheet: BareSheet = { nodes, focus: close ? DRAGGED : undefined };
  await page.evaluate(`show(${JSON.stringify(sheet)})`);
  const node = page.locator(`.react-flow__node[data-id="${DRAGGED}"]`);
  await node.hover();
  const cost = await costOfFrame(browser, () => dragFrames(page, node));
  await page.close();
  return cost;
}

async function editorFrames(
  browser: Browser,
  url: string,
  close: boolean,
): Promise<{ Dragging: number; Running: number }> {
  const page = await browser.newPage(WINDOW);
  const file = { name: 'rows.xmas.json', mimeType: '', buffer: Buffer.from(JSON.stringify(DIAGRAM)) };
  page.on('filechooser', (chooser) => chooser.setFiles(file));
  await page.goto(url);
  await page.getByRole('application', { name: 'Diagram' }).focus();
  await page.keyboard.press('ControlOrMeta+o');
  await page.locator('canvas.backdrop').waitFor();
  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type(`${DRAGGED}\n`);
  await page.keyboard.press(close ? '1' : '0');
  const node = page.locator(`[data-part="${DRAGGED}"]`);
  await node.hover();
  const Dragging = await costOfFrame(browser, () => dragFrames(page, node));
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('combobox', { name: 'Speed' }).selectOption('100');
  await page.locator('canvas.frame').first().waitFor();
  const Running = await costOfFrame(browser, () => runFrames(page));
  await page.close();
  return { Dragging, Running };
}

/** Every script that the page and its workers fetch until the first screen has settled. */
async function firstScreenKilobytes(browser: Browser, url: string): Promise<number> {
  const page = await browser.newPage(WINDOW);
  const scripts = new Set<string>();
  page.context().on('request', (request) => /\.(js|wasm)$/.test(request.url()) && scripts.add(request.url()));
  await page.goto(url);
  await page.locator('[data-wire]').first().hover({ force: true });
  await page.getByRole('list', { name: 'Colours' }).waitFor();
  await page.waitForLoadState('networkidle');
  await page.close();
  const sizes = await Promise.all(
    [...scripts].map(async (script) => gzipSync(await (await fetch(script)).arrayBuffer()).length),
  );
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

const editor: Suite = async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'bare-flow-'));
  await build({
    configFile: false,
    root: 'bench/bare-flow',
    base: './',
    logLevel: 'error',
    build: { outDir },
  });
  const [site, bare] = await Promise.all([serveStatically('dist/site'), serveStatically(outDir)]);
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const kilobytes = await firstScreenKilobytes(browser, site.url);
    table('The first screen', ['Gzipped script, kB', 'Target', ''])(
      kilobytes.toFixed(0),
      TARGET.kilobytes,
      met(kilobytes < TARGET.kilobytes),
    );
    const title = `A frame with ${DIAGRAM.sheets[0].parts.length} primitives, in milliseconds of CPU time`;
    const row = table(title, [
      'View',
      'Frame',
      'Garland',
      'Bare React Flow, dragging',
      'Ratio',
      `Target ${TARGET.ratio}`,
    ]);
    for (const close of [false, true]) {
      const rounds: Record<'peer' | 'Dragging' | 'Running', number>[] = [];
      while (rounds.length < ROUNDS) {
        const peer = await bareDrag(browser, bare.url, close);
        rounds.push({ peer, ...(await editorFrames(browser, site.url, close)) });
      }
      for (const frame of ['Dragging', 'Running'] as const) {
        const [cost, peer] = ([frame, 'peer'] as const).map((side) =>
          median(rounds.map((round) => round[side])),
        );
        row(
          close ? '100%' : 'Whole sheet',
          frame,
          cost.toFixed(1),
          peer.toFixed(1),
          (cost / peer).toFixed(2),
          met(cost / peer <= TARGET.ratio),
        );
      }
    }
  } finally {
    await browser.close();
    for (const server of [site, bare]) server.close();
    rmSync(outDir, { recursive: true });
  }
};

export default editor;

// The user's moves on the canvas.
import type { Locator, Page } from '@playwright/test';
import type { Diagram } from '../../src/document/diagram.ts';
import type { Point } from '../../src/drawing/geometry.ts';
import { expectOpen } from './files.ts';
import { choose, dropFile, expect, part, visit, wire } from './page.ts';

export function canvas(page: Page): Locator {
  return page.getByRole('application', { name: 'Diagram' });
}

export function port(page: Page, id: string, portId: string): Locator {
  return part(page, id).locator(`[data-port="${portId}"]`);
}

export function selected(page: Page): Promise<string[]> {
  return page
    .locator('[data-selected]')
    .evaluateAll((items) => items.map((item) => item.dataset.item as string).sort());
}

export async function startEmpty(page: Page): Promise<void> {
  await visit(page);
  await choose(page, 'File', 'New');
  await expect(page.locator('[data-part]')).toHaveCount(0);
}

export async function startWith(page: Page, diagram: Diagram): Promise<void> {
  await visit(page);
  await dropFile(page, 'fabric.xmas.json', diagram);
  await expectOpen(page, diagram.title);
  await canvas(page).focus();
}

/** The middle of an element, or a point of the canvas, on the page. */
export async function spot(page: Page, where: Locator | Point): Promise<Point> {
  const box = await ('x' in where ? canvas(page) : where).boundingBox();
  if (!box) throw new Error('It is not on the page.');
  const { x, y } = 'x' in where ? where : { x: box.width / 2, y: box.height / 2 };
  return { x: box.x + x, y: box.y + y };
}

export async function drag(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

export async function dragBetween(page: Page, from: Locator | Point, to: Locator | Point): Promise<void> {
  await drag(page, await spot(page, from), await spot(page, to));
}

export function offer(page: Page, title: string): Locator {
  return page
    .getByRole('complementary', { name: 'Palette' })
    .getByRole('button', { name: title, exact: true });
}

/** The point halfway along a wire, on the page. */
export function onWire(page: Page, id: string): Promise<Point> {
  return wire(page, id)
    .locator('.line')
    .evaluate((path: SVGPathElement) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2);
      const shown = new DOMPoint(x, y).matrixTransform(path.getScreenCTM() as DOMMatrix);
      return { x: shown.x, y: shown.y };
    });
}

export async function clickWire(page: Page, id: string): Promise<void> {
  const { x, y } = await onWire(page, id);
  await page.mouse.click(x, y);
}

/** Types a name into the search box that typing opens, and takes the first match. */
export async function typeName(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) {
    await page.keyboard.type(name);
    await page.keyboard.press('Enter');
  }
}

export function wiring({ sheets }: Diagram, sheet = 0): string[] {
  return sheets[sheet].wires.map(({ from, to }) => `${from.part}.${from.port} ${to.part}.${to.port}`).sort();
}

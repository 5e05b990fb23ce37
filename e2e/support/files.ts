// The user's moves with files and links.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import type { Diagram } from '../../src/document/diagram.ts';
import { restore } from '../../src/document/restore.ts';
import { choose, enter, expect, inspector } from './page.ts';

export async function expectOpen(page: Page, title: string): Promise<void> {
  await expect(page).toHaveTitle(`${title} – Garland`);
}

/** Answers the file picker that `open` brings up, with files by name or with paths on the disk. */
export async function pick(
  page: Page,
  files: Readonly<Record<string, string | Buffer>> | string,
  open = () => choose(page, 'File', 'Open…'),
): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
  await chooser.setFiles(
    typeof files === 'string'
      ? files
      : Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: '',
          buffer: Buffer.from(content),
        })),
  );
}

export async function downloaded(
  page: Page,
  action: () => Promise<unknown>,
): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

/** The open diagram, as Save writes it. */
export async function saved(page: Page): Promise<Diagram> {
  const { text } = await downloaded(page, () => choose(page, 'File', 'Save as a file'));
  return restore(JSON.parse(text));
}

export async function shared(page: Page, field: 'Link' | 'Embed' = 'Link'): Promise<string> {
  await page.getByRole('button', { name: 'Share a link…' }).click();
  const text = await page.getByRole('textbox', { name: field }).inputValue();
  await page.keyboard.press('Escape');
  return text;
}

/** The simplest edit there is. Nothing may be selected. */
export async function retitle(page: Page, title: string): Promise<void> {
  await enter(inspector(page).getByLabel('Title'), title);
  await expectOpen(page, title);
}

/** Waits until the browser's database holds exactly these diagrams. */
export async function expectStored(page: Page, titles: readonly string[]): Promise<void> {
  const read = (): Promise<string[]> =>
    new Promise((resolve) => {
      indexedDB.open('garland').onsuccess = ({ target }) => {
        const database: IDBDatabase = (target as IDBOpenDBRequest).result;
        const request = database.transaction('diagrams').objectStore('diagrams').getAll();
        request.onsuccess = () => resolve(request.result.map(({ title }) => title).sort());
        database.close();
      };
    });
  await expect.poll(() => page.evaluate(read)).toEqual(titles.toSorted());
}

/** A MaDL model with too many states to explore, so that its proof needs Z3. */
export const FOR_Z3 = `const t; chan a, b := Fork(Source(t)); Sink(CtrlJoin(${'Queue(9, '.repeat(12)}a${')'.repeat(12)}, Queue(99, b)));`;

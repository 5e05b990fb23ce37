// Opens a shipped example in the page.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expectOpen } from './files.ts';
import { dropFile, visit } from './page.ts';

export async function visitExample(page: Page, name: string): Promise<void> {
  const text = readFileSync(`examples/${name}.xmas.json`, 'utf8');
  await visit(page);
  await dropFile(page, `${name}.xmas.json`, text);
  await expectOpen(page, JSON.parse(text).title);
}

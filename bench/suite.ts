// What benchmark suites share: tables, and running the command line under measurement.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Diagram } from '../src/document/diagram.ts';

/** The default export of a file in `suites/`. */
export type Suite = () => Promise<void>;

export type Cell = string | number;

/** Prints a table's head, and returns the function that prints each row as it is measured. */
export function table(title: string, columns: readonly string[]): (...cells: Cell[]) => void {
  const row = (...cells: Cell[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

export function met(condition: boolean): string {
  return condition ? 'met' : 'MISSED';
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export interface Measurement {
  /** The JSON lines of standard output. */
  readonly results: Record<string, unknown>[];
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs `garland … --json`, timing the whole command. */
export function garland(...words: string[]): Measurement {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, 'bin/garland.js', ...words, '--json'],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  return {
    results: stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
    seconds: Math.round((performance.now() - start) / 10) / 100,
    megabytes: Math.round(Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)?.[1]) / 1024),
  };
}

/** The same, with a diagram as the command's file. */
export function garlandOn(diagram: Diagram, command: string, ...flags: string[]): Measurement {
  const folder = mkdtempSync(join(tmpdir(), 'garland-'));
  const file = join(folder, 'fabric.xmas.json');
  writeFileSync(file, JSON.stringify(diagram));
  const measurement = garland(command, file, ...flags);
  rmSync(folder, { recursive: true });
  return measurement;
}

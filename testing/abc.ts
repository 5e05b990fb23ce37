// Asks ABC's `pdr` about a fabric, through the AIGER export.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Diagram } from '../src/document/diagram.ts';
import { writeAiger } from '../src/formats/aiger/write.ts';

export interface AbcAnswer {
  readonly answer: 'holds' | 'fails' | 'timeout';
  /** ABC's own time, without the export. */
  readonly seconds: number;
}

export function askAbc(diagram: Diagram, lemmas: boolean, timeout: number): AbcAnswer {
  const cwd = mkdtempSync(join(tmpdir(), 'garland-'));
  const switches = new Set(lemmas ? ['safety', 'lemmas'] : ['safety']);
  writeFileSync(join(cwd, 'fabric.aig'), writeAiger(diagram, { extension: '.aig', switches }));
  const start = performance.now();
  const script = `read fabric.aig; strash; ${lemmas ? 'fold; ' : ''}pdr`;
  const { stdout, error } = spawnSync('berkeley-abc', ['-c', script], {
    cwd,
    encoding: 'utf8',
    timeout: 1000 * timeout,
    killSignal: 'SIGKILL',
  });
  const seconds = Math.round((performance.now() - start) / 10) / 100;
  rmSync(cwd, { recursive: true });
  if (stdout.includes('Property proved')) return { answer: 'holds', seconds };
  if (stdout.includes('was asserted in frame')) return { answer: 'fails', seconds };
  if (error) return { answer: 'timeout', seconds };
  throw new Error(`ABC gave no answer: ${stdout}`);
}

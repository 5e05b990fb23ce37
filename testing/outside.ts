// Finds what tests need from outside the repository. A test whose need is missing skips visibly.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Tests and benchmarks run from the repository's root. This file's own place changes when it is bundled. */
const CORPUS = resolve(process.env.GARLAND_CORPUS ?? '../shared/corpus');

export const hasCorpus = existsSync(CORPUS);

export function corpusPath(...parts: string[]): string {
  return join(CORPUS, ...parts);
}

/** `.ci/run` installs every tool, so there a missing one fails instead of skipping. */
export function hasTool(command: string): boolean {
  const found = spawnSync(process.platform === 'win32' ? 'where' : 'which', [command]).status === 0;
  if (!found && process.env.GARLAND_REQUIRE_TOOLS) throw new Error(`${command} is not installed.`);
  return found;
}

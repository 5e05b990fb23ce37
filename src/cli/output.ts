// Writes a file whole or not at all.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../language/errors.ts';
import { causeOf } from './system-error.ts';

/** Long output can come in pieces, so that it need not be held in memory. */
export type Content = string | Uint8Array | Iterable<string> | AsyncIterable<string>;

export async function writeOutput(path: string, content: Content): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A device or a pipe, such as /dev/stdout, must be written and not replaced.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replace(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}

async function replace(path: string, content: Content, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.garland-${randomUUID()}`);
  const discard = (): void => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    await writeFile(draft, content, { mode, flag: 'wx' });
    await rename(draft, path);
  } finally {
    process.off('exit', discard);
    discard();
  }
}

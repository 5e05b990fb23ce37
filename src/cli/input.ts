// Reads a command's FILE: a path, `-` for standard input, or a share link.
import { createReadStream } from 'node:fs';
import type { Opened, SourceFile } from '../formats/format.ts';
import { refuseOversize } from '../formats/limits.ts';
import { isLink } from '../formats/link/address.ts';
import { openFile } from '../formats/open.ts';
import { InputError, LimitError } from '../language/errors.ts';
import type { Parameters } from '../netlist/names.ts';
import type { Session } from './session.ts';
import { causeOf } from './system-error.ts';

export const FILE_HELP = 'a file in any format that Garland reads, a share link, or - for standard input';

export async function readDiagram(file: string, parameters?: Parameters): Promise<Opened> {
  if (isLink(file)) return (await import('../formats/link/open.ts')).openLink(file, parameters);
  return openFile(await readSource(file), { parameters, load: loadIfPresent });
}

/** The same, and tells the user what an import approximates or drops. */
export async function readNoting(session: Session, file: string, parameters?: Parameters): Promise<Opened> {
  const opened = await readDiagram(file, parameters);
  for (const note of opened.notes) session.note(`${labelOf(file)}: note: ${note}`);
  return opened;
}

/** What to call FILE in a message, since a link is too long for that. */
export function labelOf(file: string): string {
  if (file === '-') return 'standard input';
  return isLink(file) ? 'the link' : file;
}

/** Puts FILE's name on a fault that was found after reading it. */
export function blaming(file: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new (error instanceof LimitError ? LimitError : InputError)(`${labelOf(file)}: ${error.message}`);
}

/** Any file's bytes, within the size limit. */
export async function readSource(path: string): Promise<SourceFile> {
  const name = labelOf(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // A pipe has no size to ask for, so the limit is held while reading.
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      refuseOversize(name, size);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`${name}: ${causeOf(error)}.`, { cause: error });
  }
  return { name, bytes: new Uint8Array(Buffer.concat(chunks)) };
}

async function loadIfPresent(path: string): Promise<Uint8Array | undefined> {
  try {
    return (await readSource(path)).bytes;
  } catch (error) {
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}

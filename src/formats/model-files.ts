// What the readers of other tools' files share: limits on size, and the paths of files that refer to each other.
import { InputError } from '../language/errors.ts';
import type { SourceFile } from './format.ts';
import { decodeText } from './text.ts';

const MAX_MODEL_BYTES = 8 * 2 ** 20;
export const MAX_FILES = 1000;
/** Parts, with every subcircuit unfolded. */
export const MAX_UNFOLDED = 200_000;

/** The text of one of a model's files, when `before` bytes of that model have been read already. */
export function limitedText(file: SourceFile, before = 0): string {
  if (before + file.bytes.length > MAX_MODEL_BYTES) {
    throw new InputError(`${file.name}: the model is larger than ${MAX_MODEL_BYTES / 2 ** 20} MB.`);
  }
  return decodeText(file);
}

export function lastSegment(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The path of `relative` from the folder of the file at `path`. */
export function besides(path: string, relative: string): string {
  return path.slice(0, path.length - lastSegment(path).length) + relative;
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return lastSegment(path).replace(/\.[^.]*$/, '') || 'Untitled';
}

/** `users` are the files being read, each used by the one before, and the last of them asks for `path`. */
export function refuseCycle(users: readonly string[], path: string, refusal: (cause: string) => Error): void {
  if (!users.includes(path)) return;
  throw refusal(
    `These files use each other in a cycle: ${[...users.slice(users.indexOf(path)), path].join(' → ')}.`,
  );
}

// What the readers of other tools' files share: a limit on size, and the paths of files that refer to each other.
import { InputError } from '../language/errors.ts';
import type { SourceFile } from './format.ts';
import { decodeText } from './text.ts';

export const MAX_MODEL_BYTES = 8 * 2 ** 20;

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

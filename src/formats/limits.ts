// How large an input may be.
import { InputError } from '../language/errors.ts';

const MAX_FILE_MEGABYTES = 32;
export const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 2 ** 20;

/** Call it before reading a file, where its size is known by then. */
export function refuseOversize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES) {
    throw new InputError(`${name}: the file is too large. The limit is ${MAX_FILE_MEGABYTES} MB.`);
  }
}

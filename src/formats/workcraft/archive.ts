// Unpacks a zip archive a little at a time, since the sizes that it states need not be true.

import { Unzip, UnzipInflate } from 'fflate';
import { InputError } from '../../language/errors.ts';
import { concatenated } from '../bytes.ts';

const MAX_UNPACKED_MEGABYTES = 16;
const MAX_ENTRIES = 200;
/** Deflate expands at most about a thousandfold, so one piece cannot pass the limit by much. */
const PIECE = 8192;

export function unpack(archive: Uint8Array): Map<string, Uint8Array> {
  if (archive[0] !== 0x50 || archive[1] !== 0x4b)
    throw new InputError('this is not a Workcraft file: it is no zip archive.');
  const entries = new Map<string, Uint8Array>();
  let [size, count] = [0, 0];
  const unzip = new Unzip((entry) => {
    if (++count > MAX_ENTRIES) throw new InputError(`the archive has more than ${MAX_ENTRIES} entries.`);
    const pieces: Uint8Array[] = [];
    entry.ondata = (error, piece, isLast): void => {
      if (error) throw error;
      size += piece.length;
      if (size > MAX_UNPACKED_MEGABYTES * 2 ** 20) {
        throw new InputError(`the archive unpacks to more than ${MAX_UNPACKED_MEGABYTES} MB.`);
      }
      pieces.push(piece);
      if (isLast) entries.set(entry.name, concatenated(pieces));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < archive.length; at += PIECE) {
      unzip.push(archive.subarray(at, at + PIECE), at + PIECE >= archive.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the zip archive is damaged or cut short.');
  }
  return entries;
}

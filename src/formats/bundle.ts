// Opens one diagram from files that were chosen together, as a browser gives them: no disk to look on.
import { InputError } from '../language/errors.ts';
import { matchExtension, READABLE } from './catalogue.ts';
import type { Opened } from './format.ts';
import { refuseOversize } from './limits.ts';
import { openFile } from './open.ts';

/** By path, with `/` between folders. */
export type Bundle = ReadonlyMap<string, Blob>;

/** Among more files than this, the user is asked which to open before any is read. */
const MOST_TRIED = 16;

export async function openFromBundle(
  bundle: Bundle,
  name: string,
  used = new Set<string>(),
): Promise<Opened> {
  let missing = false;
  const load = async (wanted: string): Promise<Uint8Array | undefined> => {
    const path = locate(bundle, wanted);
    missing = path === undefined;
    if (path === undefined) return undefined;
    used.add(path);
    return bytesOf(bundle, path);
  };
  try {
    return await openFile({ name, bytes: await bytesOf(bundle, name) }, { load });
  } catch (error) {
    if (missing && error instanceof InputError)
      error.message += ' Choose the files together, or open their folder.';
    throw error;
  }
}

/** The files that the user may have meant: those that no other one refers to. */
export async function mainFiles(bundle: Bundle): Promise<string[]> {
  if (bundle.size === 1) return [...bundle.keys()];
  const readable = [...bundle.keys()].filter((name) => matchExtension(name, READABLE)).sort();
  if (readable.length === 0) throw new InputError('None of these files is in a format that Garland opens.');
  if (readable.length > MOST_TRIED) return readable;
  const used = new Set<string>();
  // A file's own fault is reported if it comes to be opened.
  for (const name of readable) await openFromBundle(bundle, name, used).catch(() => {});
  const unused = readable.filter((name) => !used.has(name));
  return unused.length > 0 ? unused : readable;
}

/** Files that were picked one by one have lost their folders, so there the last part of a path is enough. */
function locate(bundle: Bundle, path: string): string | undefined {
  return [path, path.replace(/.*\//, '')].find((candidate) => bundle.has(candidate));
}

async function bytesOf(bundle: Bundle, name: string): Promise<Uint8Array> {
  const blob = bundle.get(name) as Blob;
  refuseOversize(name, blob.size);
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new InputError(`${name}: the file cannot be read. It may have been moved or changed.`);
  }
}

// Opens files for tests: those that exist only in memory, and those of the corpus.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Opened } from '../src/formats/format.ts';
import { openFile } from '../src/formats/open.ts';
import type { Parameters } from '../src/netlist/names.ts';
import type { Files } from './foreign-models.ts';
import { corpusPath, hasCorpus } from './outside.ts';

/** Opens the first of `files`, which may refer to the others. */
export function openFiles(files: Files, parameters?: Parameters): Promise<Opened> {
  const contents = new Map(
    Object.entries(files).map(([name, content]) => [
      name,
      typeof content === 'string' ? new TextEncoder().encode(content) : content,
    ]),
  );
  const [[name, bytes]] = contents;
  return openFile({ name, bytes }, { parameters, load: async (path) => contents.get(path) });
}

/** Paths from the corpus's root. */
export function corpusFiles(folder: string, pattern: RegExp): string[] {
  if (!hasCorpus) return [];
  const paths = readdirSync(corpusPath(folder), { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => pattern.test(path))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .sort();
}

export function openCorpusFile(name: string, parameters?: Parameters): Promise<Opened> {
  const load = async (path: string): Promise<Uint8Array | undefined> =>
    existsSync(corpusPath(path)) ? readFileSync(corpusPath(path)) : undefined;
  return openFile({ name, bytes: readFileSync(corpusPath(name)) }, { parameters, load });
}

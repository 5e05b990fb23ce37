// The library's `load` and `save`.
import type write from '../../workers/tasks/write.ts';
import type { Diagram } from '../document/diagram.ts';
import { restore } from '../document/restore.ts';
import type { Opened } from '../formats/format.ts';
import { isPlaced } from '../formats/native/read.ts';
import { openFile } from '../formats/open.ts';
import { readNamed } from './platform.ts';
import { withPool } from './workers.ts';

type Content = string | Uint8Array;

export interface LoadOptions {
  /** Overrides of the file's parameters. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** For a file given by content: the files that it refers to, by path. */
  readonly files?: Readonly<Record<string, Content>>;
  /** Hears of each thing that an import approximates or drops. */
  onNote?(note: string): void;
}

export interface SaveOptions {
  /** An extension, such as `.svg` or `.v`. */
  readonly format: string;
  /** The flags of `garland convert`, without their dashes. */
  readonly switches?: readonly string[];
}

/** Reads a share link, a path (in Node), or a file's content, in any format that Garland opens. */
export async function load(
  source: string | { readonly name: string; readonly content: Content },
  options: LoadOptions = {},
): Promise<Diagram> {
  const { diagram, notes } = await (typeof source === 'string'
    ? readNamed(source, options.parameters)
    : readContent(source.name, source.content, options));
  for (const note of notes) options.onNote?.(note);
  return diagram;
}

/** The content of a `.xmas.json` file, or of one in another format. Parts without positions are laid out. */
export function save(diagram: Diagram): Promise<string>;
export function save(diagram: Diagram, options: SaveOptions): Promise<Content>;
export async function save(
  given: Diagram,
  { format, switches = [] }: SaveOptions = { format: '.xmas.json' },
): Promise<Content> {
  const diagram = restore(given);
  const request = { diagram, placed: isPlaced(diagram), name: format.replace(/^\.?/, '.'), switches };
  return withPool((pool) => pool.run<typeof write>('write', request));
}

function readContent(
  name: string,
  content: Content,
  { parameters, files = {} }: LoadOptions,
): Promise<Opened> {
  const include = async (path: string): Promise<Uint8Array | undefined> =>
    Object.hasOwn(files, path) ? bytesOf(files[path]) : undefined;
  return openFile({ name, bytes: bytesOf(content) }, { parameters, load: include });
}

function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

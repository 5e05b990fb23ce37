// What a file format provides. Each one is the default export of a `format.ts` in its own folder.
import type { Diagram } from '../document/diagram.ts';
import type { Parameters } from '../netlist/names.ts';
import type { Job } from '../solver/job.ts';

export interface SourceFile {
  /** Its path as the user knows it, for messages and for finding the files that it refers to. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ReadOptions {
  /** Overrides of the file's parameters. The diagram that is read has them applied. */
  readonly parameters?: Parameters;
  /** Reads a file that this one refers to, by a path in the same terms as `name`. */
  load?(path: string): Promise<Uint8Array | undefined>;
}

export interface Opened {
  readonly diagram: Diagram;
  /** False when the file has no positions, so that the diagram needs a layout before it is shown. */
  readonly placed: boolean;
  /** What the import approximated or dropped. */
  readonly notes: readonly string[];
}

export interface WriteOptions {
  /** Which of the format's extensions is wanted. */
  readonly extension: string;
  /** The switches, from those that the format lists, that the user turned on. */
  readonly switches: ReadonlySet<string>;
  readonly job: Job;
}

/** Readers and writers throw `InputError`, and import their heavy code only when they are called. */
export interface Format {
  readonly title: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether the content is of this format, whatever the file is called. */
  recognises?(file: SourceFile): boolean;
  read?(file: SourceFile, options: ReadOptions): Promise<Opened>;
  write?(diagram: Diagram, options: WriteOptions): Promise<string | Uint8Array>;
  /** Set if what it writes holds positions, so that a diagram without them is laid out first. */
  readonly positioned?: boolean;
  /** Yes-or-no options of `write`, by name, each with a line of help. */
  readonly switches?: Readonly<Record<string, string>>;
}

// Opens a file of any format that Garland reads.
import { InputError, located } from '../language/errors.ts';
import { describeFormats, FORMATS, matchExtension, READABLE } from './catalogue.ts';
import type { Format, Opened, ReadOptions, SourceFile } from './format.ts';
import { refuseOversize } from './limits.ts';
import { decodeText, isText } from './text.ts';

/** Throws an `InputError` that names the file. */
export async function openFile(file: SourceFile, options: ReadOptions = {}): Promise<Opened> {
  refuseOversize(file.name, file.bytes.length);
  if (isBlank(file)) throw new InputError(`${file.name}: the file is empty.`);
  try {
    const read = formatOf(file)?.read;
    if (!read) throw foreign(file);
    return await read(file, options);
  } catch (error) {
    throw naming(file.name, error);
  }
}

/** Content decides. The extension breaks a tie, and speaks for a file too damaged to be recognised. */
function formatOf(file: SourceFile): Format | undefined {
  const named = matchExtension(file.name, READABLE)?.format;
  const recognising = READABLE.filter((format) => recognises(format, file));
  return recognising.find((format) => format === named) ?? recognising[0] ?? named;
}

function recognises(format: Format, file: SourceFile): boolean {
  try {
    return format.recognises?.(file) ?? false;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function isBlank(file: SourceFile): boolean {
  return file.bytes.length < 1024 && isText(file) && decodeText(file).trim() === '';
}

function foreign(file: SourceFile): InputError {
  const known = `It opens ${describeFormats(READABLE)}.`;
  const written = matchExtension(file.name, FORMATS)?.format;
  if (written) return new InputError(`Garland writes ${written.title} but does not read it. ${known}`);
  if (!isText(file)) return new InputError(`this binary file is in no format of Garland's. ${known}`);
  // Damaged text is recognised by no format, and its fault is the better message.
  decodeText(file);
  return new InputError(`this text file is in no format of Garland's. ${known}`);
}

function naming(name: string, error: unknown): unknown {
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return new InputError(`${name}: the file is nested too deeply.`);
  }
  return located(name, error);
}

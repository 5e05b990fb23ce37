// The list of file formats, and which of them a file's name asks for.
import type { Format } from './format.ts';

export const FORMATS: readonly Format[] = Object.values(
  import.meta.glob<Format>('./*/format.ts', { eager: true, import: 'default' }),
);

export const READABLE = FORMATS.filter((format) => format.read);
export const WRITABLE = FORMATS.filter((format) => format.write);

export interface Match {
  readonly format: Format;
  readonly extension: string;
}

/** The longest extension wins, so that `.xmas.json` is not taken for `.json`. */
export function matchExtension(name: string, formats: readonly Format[]): Match | undefined {
  return formats
    .flatMap((format) => format.extensions.map((extension) => ({ format, extension })))
    .filter(({ extension }) => name.toLowerCase().endsWith(extension))
    .sort((a, b) => b.extension.length - a.extension.length)[0];
}

/** `Garland (.xmas.json), MaDL (.madl)`, for messages and help. */
export function describeFormats(formats: readonly Format[]): string {
  return formats.map(({ title, extensions }) => `${title} (${extensions.join(', ')})`).join(', ');
}

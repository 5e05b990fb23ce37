// Decodes a text file however it was saved, and names places in it.
import { InputError } from '../language/errors.ts';
import type { SourceFile } from './format.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks a binary file.
const BINARY = /[\0-\x08\x0e-\x19]/;

/** UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1. Every line ends in `\n`. */
export function decodeText({ name, bytes }: SourceFile): string {
  const { text, isDamaged } = decode(bytes);
  if (BINARY.test(text)) throw new InputError(`${name}: this is not a text file.`);
  const lines = text.replace(/\r\n?/g, '\n').normalize('NFC');
  if (!isDamaged) return lines;
  const place = lineAndColumn(lines, lines.indexOf('\ufffd'));
  throw new InputError(`${name}:${place}: the file is UTF-8, but this character is not. Type it again.`);
}

export function isText({ bytes }: SourceFile): boolean {
  return !BINARY.test(decode(bytes).text);
}

function decode(bytes: Uint8Array): { text: string; isDamaged?: boolean } {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return { text: new TextDecoder('utf-16le').decode(bytes) };
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return { text: new TextDecoder('utf-16be').decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    // Latin-1 hardly ever spells a UTF-8 character by chance, and would garble each one that is there.
    const text = new TextDecoder('utf-8').decode(bytes);
    if ((first === 0xef && second === 0xbb) || /[\u0080-\ufffc]/.test(text)) return { text, isDamaged: true };
    return { text: new TextDecoder('windows-1252').decode(bytes) };
  }
}

/** `line:column` of an offset, both from 1. */
export function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${lines.length}:${lines[lines.length - 1].length + 1}`;
}

/** A name or a claim, fit for the rest of a line in a comment or a symbol table. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ');
}

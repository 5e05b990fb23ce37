// Decodes a text file however it was saved, and names places in it.
import { InputError } from '../language/errors.ts';
import type { SourceFile } from './format.ts';

/** UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1. Every line ends in `\n`. */
export function decodeText({ name, bytes }: SourceFile): string {
  const text = decode(bytes);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks a binary file.
  if (/[\0-\x08\x0e-\x19]/.test(text)) throw new InputError(`${name}: this is not a text file.`);
  return text.replace(/\r\n?/g, '\n').normalize('NFC');
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** `line:column` of an offset, both from 1. */
export function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${lines.length}:${lines[lines.length - 1].length + 1}`;
}

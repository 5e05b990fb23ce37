// Parses JSON from outside, and says where and how it is broken. Engines' own messages often name no place.

import { InputError, within } from '../language/errors.ts';
import type { SourceFile } from './format.ts';
import { decodeText, lineAndColumn } from './text.ts';

const MAX_DEPTH = 64;
const TOO_DEEP = `the file is nested too deeply. The limit is ${MAX_DEPTH} levels`;

const SPACE = /[ \t\n\r]*/y;
const TOKEN =
  /[[\]{}:,]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
/** What is left of a token when the text ends inside it. */
const TORN_TOKEN = /(?:"[^\n]*|[-+.\w]*)\s*$/y;
/** A bracket, or a string or comment of JSON5, in which brackets do not count. */
const LOOSE_MARK =
  /[[\]{}]|"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)/gs;

type Wanted = 'a value' | 'a key' | '":"' | '"," or a closing bracket' | 'the end of the file';

/** Reads a JSON file through `restore`, and names the file in whatever goes wrong. */
export function readJsonFile<T>(file: SourceFile, restore: (data: unknown) => T): T {
  const text = decodeText(file);
  if (text.trim() === '') throw new InputError(`${file.name}: the file is empty.`);
  return within(file.name, () => restore(parseJson(file.name, text)));
}

export function parseJson(name: string, text: string): unknown {
  const fault = firstFault(text);
  if (fault) throw new InputError(`${name}:${lineAndColumn(text, fault.offset)}: ${fault.cause}.`);
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${name}: a string holds a control character or a bad escape, which JSON forbids.`);
  }
}

/** For a looser parser, which would build the whole tree first. */
export function refuseDeepJson(name: string, text: string): void {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(LOOSE_MARK)) {
    if (mark === ']' || mark === '}') depth--;
    else if ((mark === '[' || mark === '{') && ++depth > MAX_DEPTH)
      throw new InputError(`${name}:${lineAndColumn(text, index)}: ${TOO_DEEP}.`);
  }
}

function firstFault(text: string): { offset: number; cause: string } | undefined {
  const closers: string[] = [];
  let wanted: Wanted | undefined = 'a value';
  let previous = '';
  for (let offset = endOf(SPACE, text, 0); ; offset = endOf(SPACE, text, offset)) {
    if (offset === text.length && wanted === 'the end of the file') return undefined;
    const end = endOf(TOKEN, text, offset);
    if (end < 0 && closers.length > 0 && endOf(TORN_TOKEN, text, offset) >= 0) {
      return { offset, cause: 'the file is cut short' };
    }
    const next: Wanted | undefined = end < 0 ? undefined : advance(wanted, previous, text[offset], closers);
    if (!next) return { offset, cause: `this is not valid JSON. Expected ${wanted}` };
    if (closers.length > MAX_DEPTH) {
      return { offset, cause: TOO_DEEP };
    }
    wanted = next;
    previous = text[offset];
    offset = end;
  }
}

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** JSON's grammar: what may follow a token, given by its first character, or nothing if it is out of place. */
function advance(wanted: Wanted, previous: string, token: string, closers: string[]): Wanted | undefined {
  const afterValue = (): Wanted => (closers.length > 0 ? '"," or a closing bracket' : 'the end of the file');
  const firstMember = (): Wanted => (closers.at(-1) === '}' ? 'a key' : 'a value');
  if (token === closers.at(-1) && (wanted === '"," or a closing bracket' || '[{'.includes(previous))) {
    closers.pop();
    return afterValue();
  }
  if (wanted === 'a key') return token === '"' ? '":"' : undefined;
  if (wanted === '":"') return token === ':' ? 'a value' : undefined;
  if (wanted === '"," or a closing bracket') return token === ',' ? firstMember() : undefined;
  if (wanted === 'the end of the file' || ']}:,'.includes(token)) return undefined;
  if (!'[{'.includes(token)) return afterValue();
  closers.push(token === '[' ? ']' : '}');
  return firstMember();
}

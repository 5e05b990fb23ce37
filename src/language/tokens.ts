// Splits the text of an expression into tokens.
import { LanguageError, type TextRange } from './errors.ts';

export interface Token extends TextRange {
  kind: 'number' | 'name' | 'keyword' | 'quoted' | 'symbol' | 'end';
  text: string;
}

export const KEYWORDS: ReadonlySet<string> = new Set([
  'if',
  'then',
  'else',
  'let',
  'in',
  'is',
  'true',
  'false',
]);

const NAME = /[\p{L}_][\p{L}\p{N}\p{M}_]*/u.source;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const SYMBOL = /\.\.\.|\.\.|[=!<>]=|&&|\|\||[-+*/%<>!=|.,:(){}]/.source;
const TOKEN = new RegExp(`\\s+|//.*|(\\d+)|(${NAME})|'([^'\\n]+)'|(${SYMBOL})`, 'uy');

/** Whether `text` can stand unquoted as the name of a variable, parameter, type or tag. */
export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !KEYWORDS.has(text);
}

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let from = 0; from < text.length; from = TOKEN.lastIndex) {
    TOKEN.lastIndex = from;
    const match = TOKEN.exec(text);
    if (!match) {
      const [character] = text.slice(from, from + 2);
      throw new LanguageError(`Unexpected character "${character}".`, { from, to: from + character.length });
    }
    const [, number, name, quoted, symbol] = match;
    const to = TOKEN.lastIndex;
    if (number) tokens.push({ kind: 'number', text: number, from, to });
    if (name) tokens.push({ kind: KEYWORDS.has(name) ? 'keyword' : 'name', text: name, from, to });
    if (quoted) tokens.push({ kind: 'quoted', text: quoted, from, to });
    if (symbol) tokens.push({ kind: 'symbol', text: symbol, from, to });
  }
  tokens.push({ kind: 'end', text: '', from: text.length, to: text.length });
  return tokens;
}

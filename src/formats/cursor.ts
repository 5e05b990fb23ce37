// Tokens of a foreign language, and the cursor on which its parser is built.
import { InputError } from '../language/errors.ts';
import { lineAndColumn } from './text.ts';

export interface SourceText {
  readonly name: string;
  readonly text: string;
}

export interface Token {
  readonly kind: 'name' | 'number' | 'symbol' | 'end';
  readonly text: string;
  readonly source: SourceText;
  readonly offset: number;
}

export interface Lexicon {
  /** Sticky, with one group each for a name, a number and a symbol. */
  readonly token: RegExp;
  /** The offset after the blanks and comments that start at `offset`. */
  skip(source: SourceText, offset: number): number;
}

const MAX_NESTING = 200;
const MAX_CHAIN = 900;
const MAX_TOKEN_LENGTH = 120;

export function faultAt({ source, offset }: Pick<Token, 'source' | 'offset'>, cause: string): InputError {
  return new InputError(`${source.name}:${lineAndColumn(source.text, offset)}: ${cause}`);
}

export class Cursor {
  private readonly ahead: Token[] = [];
  private taken = 0;
  private scanned = 0;
  private nesting = 0;
  private openChains = 0;
  private chained = 0;
  protected previous?: Token;

  constructor(
    private readonly source: SourceText,
    private readonly lexicon: Lexicon,
  ) {}

  peek(distance = 0): Token {
    while (this.ahead.length <= this.taken + distance) this.ahead.push(this.scan());
    return this.ahead[this.taken + distance];
  }

  take(): Token {
    this.previous = this.peek();
    if (++this.taken === this.ahead.length) this.taken = this.ahead.length = 0;
    return this.previous;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  accept(...texts: string[]): Token | undefined {
    return texts.includes(this.peek().text) ? this.take() : undefined;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.fail(`"${text}"`);
  }

  name(): Token {
    return this.peek().kind === 'name' ? this.take() : this.fail('a name');
  }

  separated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** Items with commas between them, in brackets. */
  bracketed<T>(opener: string, closer: string, item: () => T): T[] {
    this.expect(opener);
    const items = this.at(closer) ? [] : this.separated(item);
    if (!this.accept(closer)) this.fail(`"," or "${closer}"`);
    return items;
  }

  nested<T>(parse: () => T): T {
    if (++this.nesting > MAX_NESTING)
      throw faultAt(this.peek(), `This is nested more than ${MAX_NESTING} deep.`);
    const result = parse();
    this.nesting--;
    return result;
  }

  /** Operators of one level, from left to right. Each one deepens the tree, so their number is limited too. */
  chain<T>(operators: string[], operand: () => T, combine: (operator: Token, left: T, right: T) => T): T {
    if (this.openChains++ === 0) this.chained = 0;
    let left = operand();
    for (let operator = this.accept(...operators); operator; operator = this.accept(...operators)) {
      if (++this.chained > MAX_CHAIN) throw faultAt(operator, `This has more than ${MAX_CHAIN} operators.`);
      left = combine(operator, left, operand());
    }
    this.openChains--;
    return left;
  }

  fail(wanted: string): never {
    const found = this.peek();
    throw faultAt(
      found,
      `Expected ${wanted}, found ${found.kind === 'end' ? 'the end' : `"${found.text}"`}.`,
    );
  }

  private scan(): Token {
    const { source, lexicon } = this;
    const offset = lexicon.skip(source, this.scanned);
    if (offset >= source.text.length) return { kind: 'end', text: '', source, offset };
    lexicon.token.lastIndex = offset;
    const match = lexicon.token.exec(source.text);
    if (!match) {
      const [character] = source.text.slice(offset, offset + 2);
      throw faultAt({ source, offset }, `Unexpected character ${JSON.stringify(character)}.`);
    }
    const [text, name, number] = match;
    if (text.length > MAX_TOKEN_LENGTH) {
      throw faultAt({ source, offset }, `This word is longer than ${MAX_TOKEN_LENGTH} characters.`);
    }
    this.scanned = offset + text.length;
    return { kind: name ? 'name' : number ? 'number' : 'symbol', text, source, offset };
  }
}

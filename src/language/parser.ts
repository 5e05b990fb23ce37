// Parses expressions, types and definitions by recursive descent.
import { LanguageError, type TextRange } from './errors.ts';
import type { BinaryOperator, Definition, Expression, TypeSyntax } from './syntax.ts';
import { type Token, tokenise } from './tokens.ts';

const MAX_NESTING = 300;
const COMPARISONS: readonly BinaryOperator[] = ['==', '!=', '<', '<=', '>', '>='];

export function parseExpression(text: string): Expression {
  return new Parser(text).whole((parser) => parser.expression());
}

export function parseType(text: string): TypeSyntax {
  return new Parser(text).whole((parser) => parser.type());
}

export function parseDefinition(text: string): Definition {
  return new Parser(text).whole((parser) => parser.definition());
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private nesting = 0;

  constructor(text: string) {
    this.tokens = tokenise(text);
  }

  whole<T>(parse: (parser: Parser) => T): T {
    const result = parse(this);
    if (this.at('=')) throw new LanguageError('Write "==" to compare.', this.next);
    if (this.next.kind !== 'end') this.fail('the end');
    return result;
  }

  definition(): Definition {
    if (this.accept('type')) {
      const name = this.name();
      this.expect('=');
      return { kind: 'type', name, type: this.type() };
    }
    if (!this.accept('function')) this.fail('"type" or "function"');
    const name = this.name();
    this.expect('(');
    const annotation = (): TypeSyntax | undefined => (this.accept(':') ? this.type() : undefined);
    const parameters = this.list(')', () => ({ name: this.name(), type: annotation() }));
    const result = annotation();
    this.expect('=');
    return { kind: 'function', name, parameters, result, body: this.expression() };
  }

  type(): TypeSyntax {
    return this.nested(() => {
      const { from } = this.next;
      const members = [this.typeMember()];
      while (this.accept('|')) members.push(this.typeMember());
      return members.length === 1 ? members[0] : { kind: 'union', members, ...this.since(from) };
    });
  }

  expression(): Expression {
    return this.nested(() => {
      const { from } = this.next;
      if (this.accept('if')) {
        const condition = this.expressionBefore('then');
        const consequent = this.expressionBefore('else');
        return { kind: 'if', condition, consequent, alternative: this.expression(), ...this.since(from) };
      }
      if (this.accept('let')) {
        const name = this.name();
        this.expect('=');
        const value = this.expressionBefore('in');
        return { kind: 'let', name, value, body: this.expression(), ...this.since(from) };
      }
      return this.chain(['||'], () => this.chain(['&&'], () => this.negation()));
    });
  }

  private typeMember(): TypeSyntax {
    const { kind, text: name, from } = this.next;
    if (this.accept('{')) {
      return { kind: 'record', fields: this.fields(() => this.type()), ...this.since(from) };
    }
    const following = this.tokens[this.position + 1]?.text;
    const startsRange = ['..', '+', '-', '*', '/', '%'].includes(following);
    if (kind === 'quoted' || (kind === 'name' && !startsRange)) {
      this.position++;
      if (!this.accept('(')) return { kind: kind === 'name' ? 'name' : 'tag', name, ...this.since(from) };
      const payload = this.type();
      this.expect(')');
      return { kind: 'tag', name, payload, ...this.since(from) };
    }
    const min = this.sum();
    return { kind: 'range', min, max: this.accept('..') ? this.sum() : min, ...this.since(from) };
  }

  private negation(): Expression {
    const { from } = this.next;
    if (this.accept('!')) {
      return {
        kind: 'unary',
        operator: '!',
        operand: this.nested(() => this.negation()),
        ...this.since(from),
      };
    }
    const left = this.sum();
    if (this.accept('is')) return { kind: 'is', operand: left, type: this.type(), ...this.since(from) };
    const operator = COMPARISONS.find((symbol) => this.accept(symbol));
    return operator ? { kind: 'binary', operator, left, right: this.sum(), ...this.since(from) } : left;
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/', '%'], () => this.signed()));
  }

  private chain(operators: readonly BinaryOperator[], operand: () => Expression): Expression {
    const { from } = this.next;
    let left = operand();
    for (;;) {
      const operator = operators.find((symbol) => this.accept(symbol));
      if (!operator) return left;
      left = { kind: 'binary', operator, left, right: operand(), ...this.since(from) };
    }
  }

  private signed(): Expression {
    const { from } = this.next;
    if (this.accept('-')) {
      return { kind: 'unary', operator: '-', operand: this.nested(() => this.signed()), ...this.since(from) };
    }
    let result = this.atom();
    while (this.accept('.'))
      result = { kind: 'field', of: result, name: this.fieldName(), ...this.since(from) };
    return result;
  }

  private atom(): Expression {
    const { kind, text, from } = this.next;
    if (this.at('if') || this.at('let')) return this.expression();
    if (this.accept('(')) return this.expressionBefore(')');
    if (this.accept('true') || this.accept('false')) {
      return { kind: 'literal', value: text === 'true', ...this.since(from) };
    }
    if (this.accept('{')) {
      const base = this.accept('...') ? this.expressionBefore(',') : undefined;
      return { kind: 'record', base, fields: this.fields(() => this.expression()), ...this.since(from) };
    }
    if (kind !== 'number' && kind !== 'name' && kind !== 'quoted') this.fail('a value');
    this.position++;
    if (kind === 'number') {
      const value = Number(text);
      if (!Number.isSafeInteger(value))
        throw new LanguageError('Numbers must be below 2^53.', this.since(from));
      return { kind: 'literal', value, ...this.since(from) };
    }
    if (kind === 'quoted') {
      const payload = this.accept('(') ? this.expressionBefore(')') : undefined;
      return { kind: 'tag', name: text, payload, ...this.since(from) };
    }
    if (!this.accept('(')) return { kind: 'name', name: text, ...this.since(from) };
    return {
      kind: 'call',
      name: text,
      operands: this.list(')', () => this.expression()),
      ...this.since(from),
    };
  }

  private fields<T>(value: () => T): [string, T][] {
    const seen = new Set<string>();
    return this.list('}', () => {
      const token = this.next;
      const name = this.fieldName();
      if (seen.has(name)) throw new LanguageError(`The field "${name}" is given twice.`, token);
      seen.add(name);
      this.expect(':');
      return [name, value()];
    });
  }

  private list<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(item());
      if (!this.at(closer) && !this.accept(',')) this.fail(`"," or "${closer}"`);
    }
    return items;
  }

  private expressionBefore(closer: string): Expression {
    const result = this.expression();
    this.expect(closer);
    return result;
  }

  private nested<T>(parse: () => T): T {
    if (++this.nesting > MAX_NESTING) {
      throw new LanguageError(`This is nested more than ${MAX_NESTING} deep.`, this.next);
    }
    const result = parse();
    this.nesting--;
    return result;
  }

  private name(): string {
    if (this.next.kind !== 'name') this.fail('a name');
    return this.tokens[this.position++].text;
  }

  private fieldName(): string {
    if (!['name', 'keyword', 'quoted'].includes(this.next.kind)) this.fail('a field name');
    return this.tokens[this.position++].text;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private since(from: number): TextRange {
    return { from, to: this.tokens[this.position - 1].to };
  }

  private at(text: string): boolean {
    return this.next.text === text && this.next.kind !== 'quoted';
  }

  private accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  private fail(wanted: string): never {
    const found = this.next.kind === 'end' ? 'the end' : `"${this.next.text}"`;
    throw new LanguageError(`Expected ${wanted}, found ${found}.`, this.next);
  }
}

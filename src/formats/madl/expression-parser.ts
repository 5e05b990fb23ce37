// Parses MaDL's expressions and function bodies.
import type { BinaryOperator } from '../../language/syntax.ts';
import { Cursor, faultAt, type Lexicon, type SourceText, type Token } from '../cursor.ts';
import type { Assignment, Expression, ExpressionOf } from './syntax.ts';

const BLANK = /\s+|\/\/.*/y;
const COMMENT_MARK = /\/\*|\*\//g;
const MAX_CASES = 250;
const MAX_PATH = 100;

const LEXICON: Lexicon = {
  token: /([\p{L}_][\p{L}\p{N}\p{M}_]*)|(\d+)|(:=|=>|<-|->|\+\+|[=!<>]=|&&|\|\||[-+*%<>!=.,:;(){}[\]])/uy,
  skip(source: SourceText, from: number): number {
    for (let offset = from; ; ) {
      BLANK.lastIndex = offset;
      if (BLANK.test(source.text)) offset = BLANK.lastIndex;
      else if (source.text.startsWith('/*', offset)) offset = endOfComment(source, offset);
      else return offset;
    }
  },
};

/** Block comments nest. */
function endOfComment(source: SourceText, offset: number): number {
  COMMENT_MARK.lastIndex = offset + 2;
  for (let depth = 1; depth > 0; ) {
    const mark = COMMENT_MARK.exec(source.text);
    if (!mark) throw faultAt({ source, offset }, 'This comment is never closed.');
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return COMMENT_MARK.lastIndex;
}

function combine(at: Token, left: Expression, right: Expression): Expression {
  return { kind: 'binary', at, operator: at.text as BinaryOperator, left, right };
}

export class ExpressionParser extends Cursor {
  constructor(source: SourceText) {
    super(source, LEXICON);
  }

  /** `&&` and `||` share a level. */
  protected expression(): Expression {
    return this.nested(() => this.chain(['&&', '||'], () => this.negation(), combine));
  }

  /** `%` binds less tightly than `+`. */
  protected arithmetic(): Expression {
    const product = (): Expression => this.chain(['*'], () => this.atom(), combine);
    return this.chain(['%'], () => this.chain(['+', '-'], product, combine), combine);
  }

  protected condition(): Expression {
    this.expect('(');
    const condition = this.expression();
    this.expect(')');
    return condition;
  }

  protected call(): ExpressionOf<'call'> {
    const at = this.name();
    const operands = this.bracketed('(', ')', () => this.expression());
    return { kind: 'call', at, operands, label: this.accept('[') && this.label() };
  }

  protected block(): Expression {
    const at = this.expect('{');
    const body: Expression = this.at('}') ? { kind: 'assignments', at, assignments: [] } : this.body();
    this.expect('}');
    return body;
  }

  private body(): Expression {
    const body = this.nested((): Expression => {
      if (this.at('{')) return this.block();
      if (this.atAssignment()) return this.assignments();
      if (this.at('if')) return this.conditional();
      if (this.at('switch')) return this.cases();
      if (this.peek(1).text === '{') return { kind: 'tagged', at: this.name(), payload: this.block() };
      return this.expression();
    });
    this.accept(';');
    return body;
  }

  private conditional(): Expression {
    const at = this.take();
    const condition = this.condition();
    const consequent = this.body();
    this.expect('else');
    return { kind: 'if', at, condition, consequent, alternative: this.body() };
  }

  private cases(): Expression {
    const at = this.take();
    const subject = this.expression();
    const cases: ExpressionOf<'switch'>['cases'] = [];
    this.expect('{');
    do {
      this.expect('case');
      const tag = this.name();
      this.expect(':');
      if (cases.push({ tag, body: this.body() }) > MAX_CASES)
        throw faultAt(at, `This has more than ${MAX_CASES} cases.`);
    } while (!this.accept('}'));
    return { kind: 'switch', at, subject, cases };
  }

  private atAssignment(): boolean {
    let distance = 1;
    while (distance < 2 * MAX_PATH && this.peek(distance).text === '.') distance += 2;
    return this.peek().kind === 'name' && this.peek(distance).text === '=';
  }

  private assignments(): Expression {
    const at = this.peek();
    const assignments: Assignment[] = [];
    while (this.atAssignment()) {
      const path = [this.name(), ...this.fields()];
      this.expect('=');
      assignments.push({ path, value: this.body() });
    }
    return { kind: 'assignments', at, assignments };
  }

  private negation(): Expression {
    const at = this.accept('!');
    if (at) return { kind: 'not', at, operand: this.nested(() => this.negation()) };
    const left = this.arithmetic();
    const operator = this.accept('==', '!=', '<', '<=', '>', '>=');
    return operator ? combine(operator, left, this.arithmetic()) : left;
  }

  private atom(): Expression {
    const at = this.peek();
    if (this.at('(')) return this.condition();
    if (this.accept('true', 'false')) return { kind: 'literal', at, value: at.text === 'true' };
    if (at.kind === 'number') {
      const value = Number(this.take().text);
      if (!Number.isSafeInteger(value)) throw faultAt(at, 'Numbers must be below 2^53.');
      return { kind: 'literal', at, value };
    }
    if (at.kind !== 'name' || at.text === 'if') this.fail('a value');
    if (this.peek(1).text === '(') return this.call();
    this.take();
    if (!this.accept('[')) return { kind: 'path', at, fields: this.fields() };
    const index = this.expression();
    this.expect(']');
    return { kind: 'element', at, index };
  }

  private fields(): Token[] {
    const fields: Token[] = [];
    while (fields.length < MAX_PATH && this.accept('.')) fields.push(this.name());
    return fields;
  }

  /** A label may start with a digit. */
  private label(): string {
    const digits = this.peek().kind === 'number' ? this.take().text.slice(0, 20) : '';
    const label = digits && this.at(']') ? digits : digits + this.name().text;
    this.expect(']');
    return label;
  }
}

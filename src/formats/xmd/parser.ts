// Parses the conditions and functions of XMD's own language, and the C that WickedXmas uses for them.
import { LanguageError } from '../../language/errors.ts';
import { calculate } from '../../language/spans.ts';
import type { ArithmeticOperator, OrderOperator } from '../../language/syntax.ts';
import { Cursor, faultAt, type Lexicon, type SourceText, type Token } from '../cursor.ts';

export type Term =
  | { kind: 'number'; value: number }
  | { kind: 'truth'; value: boolean }
  | { kind: 'field'; name: string }
  | { kind: 'not'; operand: Term }
  | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Term; right: Term }
  | { kind: 'comparison'; operator: OrderOperator | '==' | '!='; left: Term; right: Term }
  | { kind: 'logic'; operator: '&&' | '||'; left: Term; right: Term }
  | { kind: 'range'; operand: Term; min: number; max: number }
  | { kind: 'set'; operand: Term; members: (string | number)[] }
  | { kind: 'choice'; condition: Term; consequent: Term; alternative: Term }
  /** `_` stands for every other symbol. */
  | { kind: 'renaming'; operand: Term; pairs: [from: string, to: string][] }
  | { kind: 'packet'; fields: Map<string, Term>; keepsOthers: boolean };

/** What the expressions of one model have in common. */
export interface Findings {
  /** For each field, the symbols that it is tested for or given. */
  readonly symbols: Map<string, Set<string>>;
  readonly notes: Set<string>;
}

export const LARGEST = 2 ** 52;
const MAX_MEMBERS = 250;
const BLANK = /\s*/y;

const LEXICON: Lexicon = {
  token: /([\p{L}_][\p{L}\p{N}\p{M}_]*)|(\d+)|(:=|->|\.\.|[=!<>]=|&&|\|\||[-+*/%<>!=?|,:;(){}[\]])/uy,
  skip({ text }: SourceText, offset: number): number {
    BLANK.lastIndex = offset;
    BLANK.test(text);
    return BLANK.lastIndex;
  },
};

export class Parser extends Cursor {
  constructor(
    source: SourceText,
    private readonly isC: boolean,
    private readonly findings: Findings,
  ) {
    super(source, LEXICON);
  }

  /** A source's alternatives. None means that it sets no condition. */
  offers(): Term[] {
    if (this.peek().kind === 'end') return [];
    if (!this.isC) return this.whole(this.separated(() => this.offer()));
    if (!this.accept('{')) return [this.condition()];
    this.name();
    for (const text of ['in', 'PacketDomain']) this.expect(text);
    const conditions = this.accept('|') ? [this.expression()] : [];
    this.expect('}');
    return this.whole(conditions);
  }

  condition(): Term {
    this.accept('return');
    return this.whole(this.expression());
  }

  function(): Term {
    if (this.peek().kind === 'end') return { kind: 'packet', fields: new Map(), keepsOthers: true };
    return this.whole(this.isC ? this.statements() : this.assignments());
  }

  private whole<T>(result: T): T {
    this.accept(';');
    return this.peek().kind === 'end' ? result : this.fail('the end');
  }

  private offer(): Term {
    const condition = this.expression();
    if (!this.accept('->')) return condition;
    this.findings.notes.add('Claims on where a source’s packets arrive are dropped.');
    this.bracketed('(', ')', () => this.expression());
    return condition;
  }

  private statements(): Term {
    const fields = new Map<string, Term>();
    do {
      if (!this.peek().text.startsWith('ret_')) this.fail('an assignment such as ret_x = p_x');
      const name = this.take().text.slice('ret_'.length);
      this.expect('=');
      fields.set(name, this.expression());
    } while (this.accept(';') && this.peek().kind !== 'end');
    return { kind: 'packet', fields, keepsOthers: true };
  }

  private assignments(): Term {
    if (this.accept('if')) {
      const condition = this.expression();
      const [consequent, alternative] = ['then', 'else'].map((word) => {
        this.expect(word);
        return this.nested(() => this.assignments());
      });
      return { kind: 'choice', condition, consequent, alternative };
    }
    const fields = this.separated((): [string, Term] => {
      const name = this.name().text;
      this.expect(':=');
      const operand = this.sum();
      return [name, this.accept('with') ? this.renaming(name, operand) : operand];
    });
    return { kind: 'packet', fields: new Map(fields), keepsOthers: false };
  }

  private renaming(target: string, operand: Term): Term {
    const pairs = this.members((): [string, string] => {
      const from = this.at('_') ? this.take().text : this.symbol(operand);
      this.expect(':');
      return [from, this.symbol({ kind: 'field', name: target })];
    });
    return { kind: 'renaming', operand, pairs };
  }

  /** In XMD `? :` binds more tightly than `and` and `or`, which share a level. */
  private expression(): Term {
    const logic = (words: string[], operand: () => Term): Term =>
      this.chain(words, operand, ({ text }, left, right): Term => {
        return { kind: 'logic', operator: text === '&&' || text === 'and' ? '&&' : '||', left, right };
      });
    const tight = (): Term => this.choice(this.test(), () => this.nested(tight));
    return this.nested(() => {
      if (!this.isC) return logic(['&&', 'and', '||', 'or'], tight);
      const condition = logic(['||'], () => logic(['&&'], () => this.test()));
      return this.choice(condition, () => this.expression());
    });
  }

  private choice(condition: Term, alternative: () => Term): Term {
    if (!this.accept('?')) return condition;
    const consequent = this.expression();
    this.expect(':');
    return { kind: 'choice', condition, consequent, alternative: alternative() };
  }

  private test(): Term {
    const left = this.sum();
    const order = this.accept('<', '<=', '>', '>=')?.text as OrderOperator | undefined;
    if (order) return { kind: 'comparison', operator: order, left, right: this.sum() };
    const isNegated = this.accept('!=', 'notin') !== undefined;
    if (!isNegated && !this.accept('=', '==', 'in')) return left;
    const membership = this.membership(left);
    if (membership) return isNegated ? { kind: 'not', operand: membership } : membership;
    return { kind: 'comparison', operator: isNegated ? '!=' : '==', left, right: this.sum() };
  }

  private membership(operand: Term): Term | undefined {
    if (this.at('{')) {
      const members = this.members(() =>
        this.peek().kind === 'name' ? this.symbol(operand) : this.constant(),
      );
      return { kind: 'set', operand, members };
    }
    if (!this.accept('[')) return undefined;
    const min = this.constant();
    this.expect('..');
    const max = this.constant();
    this.expect(']');
    return { kind: 'range', operand, min, max };
  }

  private members<T>(item: () => T): T[] {
    const at = this.peek();
    const members = this.bracketed('{', '}', item);
    if (members.length > MAX_MEMBERS) throw faultAt(at, `This has more than ${MAX_MEMBERS} members.`);
    return members;
  }

  private symbol(of: Term): string {
    const name = this.name();
    const field = of.kind === 'field' ? of.name : '';
    const known = this.findings.symbols.get(field) ?? new Set<string>();
    this.findings.symbols.set(field, known.add(name.text));
    if (known.size > MAX_MEMBERS) throw faultAt(name, `This field has more than ${MAX_MEMBERS} symbols.`);
    return name.text;
  }

  private constant(): number {
    const at = this.peek();
    const term = this.sum();
    if (term.kind === 'number') return term.value;
    throw faultAt(at, 'Expected a constant.');
  }

  private sum(): Term {
    return this.chain(
      ['+', '-'],
      () =>
        this.chain(
          ['*', '/', '%', 'mod'],
          () => this.atom(),
          (at, left, right) => this.product(at, left, right),
        ),
      arithmetic,
    );
  }

  private product(at: Token, left: Term, right: Term): Term {
    if (at.text !== '*' && [left, right].some(mayBeNegative))
      this.findings.notes.add(
        'A division or remainder may meet a negative number. Here it rounds down; C rounds towards zero.',
      );
    return arithmetic(at, left, right);
  }

  private atom(): Term {
    const token = this.peek();
    if (this.accept('!')) return { kind: 'not', operand: this.nested(() => this.atom()) };
    if (this.accept('-'))
      return arithmetic(
        token,
        { kind: 'number', value: 0 },
        this.nested(() => this.atom()),
      );
    if (this.accept('true', 'false')) return { kind: 'truth', value: token.text === 'true' };
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (token.kind === 'number') {
      const value = Number(this.take().text);
      if (value > LARGEST) this.findings.notes.add('Numbers above 2^52 are lowered to 2^52.');
      return { kind: 'number', value: Math.min(value, LARGEST) };
    }
    if (token.kind !== 'name') this.fail('a value');
    if (this.isC && !token.text.startsWith('p_')) this.fail('a field such as p_x');
    return { kind: 'field', name: this.take().text.slice(this.isC ? 'p_'.length : 0) };
  }
}

function mayBeNegative(term: Term): boolean {
  if (term.kind === 'number') return term.value < 0;
  if (term.kind === 'choice') return [term.consequent, term.alternative].some(mayBeNegative);
  return term.kind === 'arithmetic' && (term.operator === '-' || [term.left, term.right].some(mayBeNegative));
}

function arithmetic(at: Token, left: Term, right: Term): Term {
  const operator = (at.text === 'mod' ? '%' : at.text) as ArithmeticOperator;
  if (left.kind !== 'number' || right.kind !== 'number') return { kind: 'arithmetic', operator, left, right };
  try {
    return { kind: 'number', value: calculate(operator, left.value, right.value) as number };
  } catch (error) {
    throw error instanceof LanguageError ? faultAt(at, error.message) : error;
  }
}

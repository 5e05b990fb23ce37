// Parses MaDL's statements.
import { faultAt, type SourceText, type Token } from '../cursor.ts';
import { ExpressionParser } from './expression-parser.ts';
import type {
  ChannelSyntax,
  Expression,
  ExpressionOf,
  Header,
  Statement,
  StateSyntax,
  TransitionSyntax,
  TypeSyntax,
  Variable,
  Vocabulary,
} from './syntax.ts';

const MAX_INPUTS = 1000;

export function parse(source: SourceText, vocabulary: Vocabulary): Statement[] {
  return new Parser(source, vocabulary).file();
}

class Parser extends ExpressionParser {
  constructor(
    source: SourceText,
    private readonly vocabulary: Vocabulary,
  ) {
    super(source);
  }

  file(): Statement[] {
    const statements: Statement[] = [];
    while (this.peek().kind !== 'end') {
      statements.push(this.terminated(() => (this.at('uses') ? this.uses() : this.statement())));
    }
    return statements;
  }

  private uses(): Statement {
    const name = this.take();
    const path = [this.name().text];
    while (this.accept('.')) path.push(this.name().text);
    return { kind: 'uses', name, path };
  }

  private statement(): Statement {
    switch (this.peek().text) {
      case 'param': {
        this.take();
        const name = this.integerName();
        this.expect('=');
        return { kind: 'param', name, value: this.expression() };
      }
      case 'const':
        this.take();
        return { kind: 'const', name: this.tagName() };
      case 'enum':
      case 'struct':
      case 'union': {
        const keyword = this.take();
        return { kind: 'type', name: this.name(), type: this.members(keyword) };
      }
      case 'pred':
      case 'function':
        return this.function();
      case 'macro':
        return { kind: 'macro', ...this.header(), body: this.statements() };
      case 'process':
        return { kind: 'process', ...this.header(), states: this.braced(() => this.state()) };
      case 'chan':
      case 'bus':
        return this.channels();
      case 'let': {
        this.take();
        const drives = this.separated(() => this.expression());
        this.expect(':=');
        return { kind: 'instance', declares: [], drives, call: this.instance() };
      }
      case 'for':
        return this.loop();
      case 'if':
        return this.branches();
      default:
        if (this.peek().kind !== 'name' || this.peek(1).text !== '(') this.fail('a MaDL statement');
        return { kind: 'instance', declares: [], drives: [], call: this.call() };
    }
  }

  private statements(): Statement[] {
    return this.braced(() => this.statement());
  }

  private instance(): ExpressionOf<'call'> {
    if (this.peek(1).text !== '(') this.fail('an instance, such as Queue(2, x) or Vars(x)');
    return this.call();
  }

  private function(): Statement {
    const isPredicate = this.take().text === 'pred';
    const name = this.name();
    const variables = this.bracketed('(', ')', () => ({ name: this.name(), type: this.annotation() }));
    const result = isPredicate ? undefined : this.annotation();
    return { kind: 'function', name, variables, result, body: this.block() };
  }

  private channels(): Statement {
    const size = this.channelSize();
    const declares = this.separated((): ChannelSyntax => ({ kind: 'channel', name: this.name(), size }));
    if (!this.accept(':=')) return { kind: 'instance', declares, drives: [] };
    const drives = declares.map(({ name }): Expression => ({ kind: 'path', at: name, fields: [] }));
    return { kind: 'instance', declares, drives, call: this.instance() };
  }

  private channelSize(): Expression | undefined {
    if (this.accept('chan')) return undefined;
    if (!this.accept('bus')) this.fail('"chan" or "bus"');
    this.expect('<');
    const size = this.arithmetic();
    this.expect('>');
    return size;
  }

  private loop(): Statement {
    this.take();
    this.expect('(');
    const name = this.integerName();
    this.expect('=');
    const from = this.arithmetic();
    for (const text of [';', name.text, '<']) this.expect(text);
    const to = this.arithmetic();
    for (const text of [';', name.text, '++', ')']) this.expect(text);
    return { kind: 'for', name, from, to, body: this.statements() };
  }

  private branches(): Statement {
    this.take();
    const condition = this.condition();
    const consequent = this.statements();
    return { kind: 'if', condition, consequent, alternative: this.accept('else') ? this.statements() : [] };
  }

  private header(): Header {
    this.take();
    const name = this.name();
    const inputs = this.bracketed('(', ')', () => this.input());
    if (inputs.length > MAX_INPUTS) throw faultAt(name, `This has more than ${MAX_INPUTS} arguments.`);
    return { name, inputs, outputs: this.accept('=>') ? this.separated(() => this.port()) : [] };
  }

  private input(): Header['inputs'][number] {
    if (this.at('int')) return { kind: 'integer', name: this.integerName() };
    if (this.at('chan') || this.at('bus') || this.peek(2).text !== '(') return this.port();
    this.type();
    const name = this.name();
    this.bracketed('(', ')', () => this.type());
    return { kind: 'function', name };
  }

  private port(): ChannelSyntax {
    return { kind: 'channel', size: this.channelSize(), name: this.name() };
  }

  private state(): StateSyntax {
    this.expect('state');
    const name = this.name();
    const variables = this.bracketed('(', ')', () => this.variable());
    return { name, variables, transitions: this.braced(() => this.transition()) };
  }

  private transition(): TransitionSyntax {
    const at = this.expect('trans');
    const guards: Expression[] = [];
    const once: Partial<TransitionSyntax> = {};
    this.braced(() => {
      const start = this.peek();
      if (this.accept('guard')) return guards.push(this.expression());
      const action = this.action();
      const [kind] = Object.keys(action);
      if (kind in once) throw faultAt(start, `A transition can have only one ${kind}.`);
      return Object.assign(once, action);
    });
    if (!once.next) throw faultAt(at, 'This transition has no "next".');
    return { ...once, next: once.next, guards };
  }

  private action(): Partial<TransitionSyntax> {
    if (this.accept('next')) return { next: this.call() };
    if (this.peek(2).text === '<-') {
      const variable = this.variable();
      this.take();
      return { read: { ...variable, channel: this.expression() } };
    }
    const value = this.expression();
    this.expect('->');
    return { write: { value, channel: this.expression() } };
  }

  private variable(): Variable {
    return { type: this.type(), name: this.name() };
  }

  private annotation(): TypeSyntax {
    this.expect(':');
    return this.type();
  }

  private type(): TypeSyntax {
    const at = this.peek();
    if (this.accept('enum', 'struct', 'union')) return this.members(at);
    if (!this.accept('[')) return { kind: 'name', at: this.name() };
    const high = this.arithmetic();
    this.expect(':');
    const low = this.arithmetic();
    this.expect(']');
    return { kind: 'bits', at, high, low };
  }

  /** An enum is a union whose members carry nothing. */
  private members(at: Token): TypeSyntax {
    const kind = at.text === 'struct' ? 'struct' : 'union';
    const members = this.braced(() => ({
      name: kind === 'struct' ? this.name() : this.tagName(),
      type: at.text === 'enum' ? undefined : this.annotation(),
    }));
    return { kind, at, members };
  }

  private tagName(): Token {
    const name = this.name();
    this.vocabulary.tags.add(name.text);
    return name;
  }

  private integerName(): Token {
    this.expect('int');
    const name = this.name();
    this.vocabulary.integers.add(name.text);
    return name;
  }

  private braced<T>(item: () => T): T[] {
    this.expect('{');
    const items: T[] = [];
    while (!this.accept('}')) items.push(this.nested(() => this.terminated(item)));
    return items;
  }

  /** Published models often leave out the semicolon beside a closing brace. */
  private terminated<T>(item: () => T): T {
    const result = item();
    if (!this.accept(';') && this.previous?.text !== '}' && !this.at('}')) this.fail('";"');
    return result;
  }
}

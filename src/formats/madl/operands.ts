// Hands out an instance's arguments in order, each as the kind of thing that is asked for.
import { faultAt, type Token } from '../cursor.ts';
import { type Integer, integerOf, numberOf } from './integers.ts';
import type { Scope } from './scope.ts';
import type { Channel } from './sheet-builder.ts';
import type { ChannelSyntax, Expression, ExpressionOf } from './syntax.ts';

export class Operands {
  /** The channels handed out so far, each with the place where it was named. */
  readonly inputs: { channel: Channel; at: Token }[] = [];
  private position = 0;
  private claimed = 0;

  constructor(
    readonly call: ExpressionOf<'call'>,
    readonly scope: Scope,
    /** Adds an instance that stands as an argument, and returns its outputs. */
    private readonly instantiate: (call: ExpressionOf<'call'>) => Channel[],
  ) {}

  integer(): Integer {
    return integerOf(this.next('an integer'), this.scope);
  }

  name(wanted: string): Token {
    const node = this.next(wanted);
    if (isBareName(node)) return node.at;
    throw faultAt(node.at, `Expected the name of ${wanted}.`);
  }

  /** Buses and instances are flattened, so an argument may give more channels than are asked for at once. */
  channels(count: number): void {
    while (this.inputs.length < this.claimed + count) this.gather();
    this.claimed += count;
  }

  /** Takes all that is left as channels, and returns their number. */
  allChannels(): number {
    while (this.position < this.call.operands.length) this.gather();
    const count = this.inputs.length - this.claimed;
    this.claimed += count;
    return count;
  }

  rest(): Expression[] {
    const rest = this.call.operands.slice(this.position);
    this.position += rest.length;
    return rest;
  }

  end(): void {
    const { at, operands } = this.call;
    const extra = operands[this.position]?.at ?? this.inputs[this.claimed]?.at;
    if (extra) throw faultAt(extra, `"${at.text}" is given too many arguments.`);
  }

  private gather(): void {
    const node = this.next('a channel');
    const channels = node.kind === 'call' ? this.instantiate(node) : channelsOf(node, this.scope);
    for (const channel of channels) this.inputs.push({ channel, at: node.at });
  }

  private next(wanted: string): Expression {
    const { at, operands } = this.call;
    if (this.position < operands.length) return operands[this.position++];
    throw faultAt(at, `"${at.text}" needs ${wanted} as a further argument.`);
  }
}

export function isBareName(node: Expression): boolean {
  return node.kind === 'path' && node.fields.length === 0;
}

/** The channels that `c`, `w` or `w[i]` stands for. */
export function channelsOf(node: Expression, scope: Scope): Channel[] {
  const { at } = node;
  if (!isBareName(node) && node.kind !== 'element') throw faultAt(at, 'Expected a channel.');
  const { sheet, members, isBus } = scope.get('channel', at);
  if (sheet !== scope.sheet) throw faultAt(at, `The channel "${at.text}" is outside this macro. Pass it in.`);
  if (node.kind !== 'element') {
    scope.session.spend(at, members.length);
    return members;
  }
  if (!isBus) throw faultAt(at, `"${at.text}" is a channel, not a bus.`);
  const index = numberOf(node.index, scope);
  if (members[index]) return [members[index]];
  throw faultAt(
    at,
    `The bus "${at.text}" has ${members.length} channels, so there is no ${at.text}[${index}].`,
  );
}

export function declareChannels({ name, size }: ChannelSyntax, scope: Scope): Channel[] {
  const { sheet, session, suffix } = scope;
  const count = size ? numberOf(size, scope) : 1;
  if (count < 0) throw faultAt(name, `A bus cannot have ${count} channels.`);
  session.spend(name, 1 + 2 * count);
  const members = Array.from({ length: count }, (_, index) =>
    sheet.channel(name, `${name.text}${suffix}${size ? `[${index}]` : ''}`),
  );
  scope.declare('channel', name, { sheet, members, isBus: size !== undefined });
  return members;
}

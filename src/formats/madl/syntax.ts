// The syntax tree of a MaDL file. Names are tokens, so that every fault has a place.
import type { BinaryOperator } from '../../language/syntax.ts';
import type { Token } from '../cursor.ts';

/** A value, a condition, a function's body, a channel or an instance: only the context tells which. */
export type Expression = { readonly at: Token } & (
  | { kind: 'literal'; value: number | boolean }
  | { kind: 'path'; fields: Token[] }
  | { kind: 'element'; index: Expression }
  | { kind: 'call'; operands: Expression[]; label?: string }
  | { kind: 'not'; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'if'; condition: Expression; consequent: Expression; alternative: Expression }
  | { kind: 'switch'; subject: Expression; cases: { tag: Token; body: Expression }[] }
  | { kind: 'tagged'; payload: Expression }
  | { kind: 'assignments'; assignments: Assignment[] }
);

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface Assignment {
  readonly path: readonly Token[];
  readonly value: Expression;
}

export type TypeSyntax = { readonly at: Token } & (
  | { kind: 'name' }
  | { kind: 'bits'; high: Expression; low: Expression }
  | { kind: 'struct' | 'union'; members: { name: Token; type?: TypeSyntax }[] }
);

export interface Variable {
  readonly name: Token;
  readonly type: TypeSyntax;
}

/** A channel, or with a size a bus. */
export interface ChannelSyntax {
  readonly kind: 'channel';
  readonly name: Token;
  readonly size?: Expression;
}

export interface Header {
  readonly name: Token;
  readonly inputs: readonly (ChannelSyntax | { kind: 'integer' | 'function'; name: Token })[];
  readonly outputs: readonly ChannelSyntax[];
}

export interface TransitionSyntax {
  read?: Variable & { channel: Expression };
  write?: { value: Expression; channel: Expression };
  readonly guards: Expression[];
  readonly next: ExpressionOf<'call'>;
}

export interface StateSyntax {
  readonly name: Token;
  readonly variables: readonly Variable[];
  readonly transitions: readonly TransitionSyntax[];
}

export type Statement =
  | { kind: 'uses'; name: Token; path: string[] }
  | { kind: 'param'; name: Token; value: Expression }
  | { kind: 'const'; name: Token }
  | { kind: 'type'; name: Token; type: TypeSyntax }
  | { kind: 'function'; name: Token; variables: Variable[]; result?: TypeSyntax; body: Expression }
  | ({ kind: 'macro'; body: Statement[] } & Header)
  | ({ kind: 'process'; states: StateSyntax[] } & Header)
  | { kind: 'instance'; declares: ChannelSyntax[]; drives: Expression[]; call?: ExpressionOf<'call'> }
  | { kind: 'for'; name: Token; from: Expression; to: Expression; body: Statement[] }
  | { kind: 'if'; condition: Expression; consequent: Statement[]; alternative: Statement[] };

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

/** Names from anywhere in a model, which the names that an import invents must avoid. */
export interface Vocabulary {
  readonly tags: Set<string>;
  readonly integers: Set<string>;
}

// The syntax trees of expressions, types and definitions.
import type { TextRange } from './errors.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type OrderOperator = '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | OrderOperator | '==' | '!=' | '&&' | '||';

export type Expression = TextRange &
  (
    | { kind: 'literal'; value: number | boolean }
    | { kind: 'name'; name: string }
    /** A quoted tag, `'p'`, which needs no declaration and hides behind no variable. */
    | { kind: 'tag'; name: string; payload?: Expression }
    | { kind: 'call'; name: string; operands: Expression[] }
    | { kind: 'field'; of: Expression; name: string }
    | { kind: 'record'; base?: Expression; fields: [string, Expression][] }
    | { kind: 'unary'; operator: '!' | '-'; operand: Expression }
    | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
    | { kind: 'is'; operand: Expression; type: TypeSyntax }
    | { kind: 'if'; condition: Expression; consequent: Expression; alternative: Expression }
    | { kind: 'let'; name: string; value: Expression; body: Expression }
  );

export type TypeSyntax = TextRange &
  (
    | { kind: 'name'; name: string }
    | { kind: 'tag'; name: string; payload?: TypeSyntax }
    | { kind: 'range'; min: Expression; max: Expression }
    | { kind: 'record'; fields: [string, TypeSyntax][] }
    | { kind: 'union'; members: TypeSyntax[] }
  );

export interface FunctionDefinition {
  kind: 'function';
  name: string;
  parameters: { name: string; type?: TypeSyntax }[];
  result?: TypeSyntax;
  body: Expression;
}

export type Definition = { kind: 'type'; name: string; type: TypeSyntax } | FunctionDefinition;

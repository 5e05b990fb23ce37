// Writes expressions as text, with no more brackets than a person would use.
import type { BinaryOperator } from './syntax.ts';
import { isName } from './tokens.ts';

export interface Phrase {
  readonly text: string;
  /** How tightly its outermost operator binds. */
  readonly binding: number;
}

const [CHOICE, OR, AND, NOT, COMPARISON, SUM, PRODUCT, ATOM] = [0, 1, 2, 3, 4, 5, 6, 7];
const BINDINGS: Partial<Record<BinaryOperator, number>> = {
  '||': OR,
  '&&': AND,
  '+': SUM,
  '-': SUM,
  '*': PRODUCT,
  '/': PRODUCT,
  '%': PRODUCT,
};

function operand({ text, binding }: Phrase, least: number): string {
  return binding < least ? `(${text})` : text;
}

/** A name, a literal, or anything else that never needs brackets. */
export function atom(text: string | number | boolean): Phrase {
  return { text: String(text), binding: typeof text === 'number' && text < 0 ? SUM : ATOM };
}

export function binary(operator: BinaryOperator, left: Phrase, right: Phrase): Phrase {
  const binding = BINDINGS[operator] ?? COMPARISON;
  const logical = binding <= AND;
  const before = operand(left, binding === COMPARISON ? SUM : binding);
  return { text: `${before} ${operator} ${operand(right, logical ? binding : binding + 1)}`, binding };
}

export function not(condition: Phrase): Phrase {
  return { text: `!${operand(condition, ATOM)}`, binding: NOT };
}

export function allOf(conditions: readonly Phrase[]): Phrase {
  return conditions.length === 0 ? atom(true) : conditions.reduce((a, b) => binary('&&', a, b));
}

export function anyOf(conditions: readonly Phrase[]): Phrase {
  return conditions.length === 0 ? atom(false) : conditions.reduce((a, b) => binary('||', a, b));
}

export function isOfType(value: Phrase, type: string): Phrase {
  return { text: `${operand(value, SUM)} is ${type}`, binding: COMPARISON };
}

export function choice(condition: Phrase, consequent: Phrase, alternative: Phrase): Phrase {
  const text = `if ${operand(condition, OR)} then ${operand(consequent, OR)} else ${alternative.text}`;
  return { text, binding: CHOICE };
}

export function call(callee: string, operands: readonly Phrase[]): Phrase {
  return atom(`${callee}(${operands.map(({ text }) => text).join(', ')})`);
}

export function field(of: Phrase, name: string): Phrase {
  return atom(`${operand(of, ATOM)}.${fieldName(name)}`);
}

/** A record, or a record type. With `base`, the fields replace those of that record. */
export function recordOf(fields: Iterable<readonly [string, Phrase]>, base?: Phrase): Phrase {
  const entries = [...fields].map(([name, { text }]) => `${fieldName(name)}: ${text}`);
  return atom(`{${(base ? [`...${base.text}`, ...entries] : entries).join(', ')}}`);
}

function fieldName(name: string): string {
  return isName(`_${name}`) && !/^\p{N}/u.test(name) ? name : `'${name}'`;
}

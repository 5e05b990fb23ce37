// Compile-time integers. Each has its value, and an expression over the parameters that the diagram keeps.
import { LanguageError } from '../../language/errors.ts';
import { ORDERINGS } from '../../language/operations.ts';
import { atom, binary, type Phrase } from '../../language/phrases.ts';
import { calculate } from '../../language/spans.ts';
import type { ArithmeticOperator, BinaryOperator, OrderOperator } from '../../language/syntax.ts';
import { faultAt, type Token } from '../cursor.ts';
import type { Scope } from './scope.ts';
import type { SheetBuilder } from './sheet-builder.ts';
import type { Expression, StatementOf } from './syntax.ts';

interface Parameter {
  readonly name: string;
  /** Absent for a parameter of the whole diagram. */
  readonly sheet?: SheetBuilder;
}

export interface Integer {
  readonly value: number;
  readonly phrase: Phrase;
  /** The parameters that the phrase names. */
  readonly mentions: readonly Parameter[];
  /** The top-level parameters that the value depends on, through any macros. */
  readonly sources: readonly string[];
  /** Set when it is declared at the top level, and so is the same wherever it is used. */
  readonly isGlobal?: boolean;
}

const LONGEST_PHRASE = 200;

export function constant(value: number): Integer {
  return { value, phrase: atom(value), mentions: [], sources: [] };
}

export function isArithmetic(operator: BinaryOperator): operator is ArithmeticOperator {
  return '+-*%'.includes(operator);
}

export function calculateAt(at: Token, operator: ArithmeticOperator, a: number, b: number): number {
  try {
    return calculate(operator, a, b) as number;
  } catch (error) {
    throw error instanceof LanguageError ? faultAt(at, error.message) : error;
  }
}

export function integerOf(node: Expression, scope: Scope): Integer {
  if (node.kind === 'literal' && typeof node.value === 'number') return constant(node.value);
  if (node.kind === 'path' && node.fields.length === 0) {
    return scope.session.descend(node.at, scope.get('integer', node.at), 2);
  }
  if (node.kind !== 'binary' || !isArithmetic(node.operator)) throw faultAt(node.at, 'Expected an integer.');
  const [a, b] = scope.session.descend(node.at, () => [
    integerOf(node.left, scope),
    integerOf(node.right, scope),
  ]);
  const value = calculateAt(node.at, node.operator, a.value, b.value);
  if (a.mentions.length + b.mentions.length === 0) return constant(value);
  const result = {
    value,
    phrase: binary(node.operator, a.phrase, b.phrase),
    mentions: [...a.mentions, ...b.mentions],
    sources: [...new Set([...a.sources, ...b.sources])],
  };
  return result.phrase.text.length > LONGEST_PHRASE ? constant(fix(result, scope)) : result;
}

/** The value of an integer that decides the structure. */
export function numberOf(node: Expression, scope: Scope): number {
  return fix(integerOf(node, scope), scope);
}

export function fix({ value, sources }: Integer, { session }: Scope): number {
  for (const name of sources) session.structural.add(name);
  return value;
}

/** The integer as it is written on the scope's sheet. */
export function phraseOn(scope: Scope, integer: Integer): Phrase {
  const isVisible = ({ name, sheet }: Parameter): boolean =>
    sheet ? sheet === scope.sheet : !scope.sheet.hides(name);
  return integer.mentions.every(isVisible) ? integer.phrase : atom(fix(integer, scope));
}

export function settingOn(scope: Scope, integer: Integer): string | number {
  const { text } = phraseOn(scope, integer);
  return text === String(integer.value) ? integer.value : text;
}

export function holds(node: Expression, scope: Scope): boolean {
  if (node.kind === 'literal' && typeof node.value === 'boolean') return node.value;
  return scope.session.descend(node.at, () => {
    if (node.kind === 'not') return !holds(node.operand, scope);
    if (node.kind !== 'binary' || isArithmetic(node.operator)) {
      throw faultAt(node.at, 'Expected a condition on integers.');
    }
    const { operator, left, right } = node;
    if (operator === '&&') return holds(left, scope) && holds(right, scope);
    if (operator === '||') return holds(left, scope) || holds(right, scope);
    const [a, b] = [numberOf(left, scope), numberOf(right, scope)];
    if (operator === '==' || operator === '!=') return (a === b) === (operator === '==');
    return ORDERINGS[operator as OrderOperator](a, b);
  });
}

/** A top-level `param` stays a parameter of the diagram, unless it follows from others or decides the structure. */
export function declaredInteger({ name: { text }, value }: StatementOf<'param'>, scope: Scope): Integer {
  if (scope.parent) return { ...integerOf(value, scope), isGlobal: false };
  const { overrides, parameters, fixed, definitions } = scope.session;
  const isOverridden = Object.hasOwn(overrides, text);
  const given = isOverridden ? constant(overrides[text]) : integerOf(value, scope);
  parameters.set(text, given.value);
  if (fixed.has(text) || given.mentions.length > 0) return { ...given, isGlobal: true };
  const name = definitions.parameter(text);
  scope.sheet.parameters.push({ name, value: given.value });
  return { value: given.value, phrase: atom(name), mentions: [{ name }], sources: [text], isGlobal: true };
}

/** A macro's integer argument, as a parameter of its sheet. */
export function sheetParameter(
  wanted: string,
  { value, sources }: Integer,
  { session, sheet }: Scope,
): Integer {
  const name = session.definitions.parameter(wanted);
  sheet.parameters.push({ name, value });
  return { value, phrase: atom(name), mentions: [{ name, sheet }], sources };
}

// What the operators and built-in functions do to values.
import { LanguageError, type TextRange } from './errors.ts';
import { calculate, type Integer, less, sameInteger } from './spans.ts';
import type { OrderOperator } from './syntax.ts';
import { isInteger, isRecord, type RecordValue, show, tagOf, type Value } from './values.ts';

export function asInteger(value: Value, range?: TextRange): Integer {
  if (isInteger(value)) return value;
  throw new LanguageError(`Expected a number, found ${show(value)}.`, range);
}

export function asBoolean(value: Value, range?: TextRange): boolean {
  if (typeof value === 'boolean') return value;
  throw new LanguageError(`Expected true or false, found ${show(value)}.`, range);
}

export function asRecord(value: Value, range?: TextRange): RecordValue {
  if (isRecord(value)) return value;
  throw new LanguageError(`Expected a record, found ${show(value)}.`, range);
}

/** A record's field, or the payload of a value with that tag. */
export function fieldOf(value: Value, name: string, range: TextRange): Value {
  if (typeof value === 'object') {
    const field = value.kind === 'record' ? value.fields.get(name) : undefined;
    if (field !== undefined) return field;
    if (value.kind === 'tagged' && value.tag === name) return value.payload;
  }
  throw new LanguageError(`${show(value)} has no field "${name}".`, range);
}

export function equal(a: Value, b: Value): boolean {
  if (isInteger(a) && isInteger(b)) return sameInteger(a, b);
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (a.kind === 'tagged' && b.kind === 'tagged') return a.tag === b.tag && equal(a.payload, b.payload);
  if (a.kind !== 'record' || b.kind !== 'record' || a.fields.size !== b.fields.size) return false;
  return [...a.fields].every(([name, field]) => {
    const other = b.fields.get(name);
    return other !== undefined && equal(field, other);
  });
}

export const ORDERINGS: Record<OrderOperator, (a: Integer, b: Integer) => boolean> = {
  '<': (a, b) => less(a, b),
  '<=': (a, b) => !less(b, a),
  '>': (a, b) => less(b, a),
  '>=': (a, b) => !less(a, b),
};

/** What is known of a value before any packet arrives. */
export type Sort = 'number' | 'boolean' | 'tag' | 'record' | 'any';

export interface Callable {
  readonly arity: number;
  readonly sort: Sort;
  /** How many operations a call can take, with the calls within it expanded. */
  readonly cost: number;
  call(operands: Value[]): Value;
}

function numeric(arity: number, apply: (...operands: Integer[]) => Integer): Callable {
  return { arity, sort: 'number', cost: 1, call: (operands) => apply(...operands.map((x) => asInteger(x))) };
}

export const BUILT_INS: ReadonlyMap<string, Callable> = new Map([
  ['min', numeric(2, (a, b) => (less(b, a) ? b : a))],
  ['max', numeric(2, (a, b) => (less(a, b) ? b : a))],
  ['abs', numeric(1, (a) => (less(a, 0) ? calculate('-', 0, a) : a))],
  ['tag', { arity: 1, sort: 'any', cost: 1, call: ([value]) => tagOf(value) ?? value }],
]);

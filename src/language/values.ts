// The values that packets and variables take.
import type { Span } from './spans.ts';
import { isName } from './tokens.ts';

export interface RecordValue {
  readonly kind: 'record';
  readonly fields: ReadonlyMap<string, Value>;
}

export interface TaggedValue {
  readonly kind: 'tagged';
  readonly tag: string;
  readonly payload: Value;
}

/** A string is a bare tag: an enum member or a token. */
export type Value = number | boolean | string | RecordValue | TaggedValue | Span;

export const TOKEN = 'token';

export function record(fields: Iterable<readonly [string, Value]>): RecordValue {
  return { kind: 'record', fields: new Map(fields) };
}

export function isRecord(value: Value): value is RecordValue {
  return typeof value === 'object' && value.kind === 'record';
}

export function isInteger(value: Value): value is number | Span {
  return typeof value === 'number' || (typeof value === 'object' && value.kind === 'span');
}

export function tagOf(value: Value): string | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'object' && value.kind === 'tagged' ? value.tag : undefined;
}

function showName(name: string): string {
  return isName(name) ? name : `'${name}'`;
}

/** The value as a user would write it. */
export function show(value: Value): string {
  if (typeof value === 'string') return showName(value);
  if (typeof value !== 'object') return String(value);
  switch (value.kind) {
    case 'span':
      return `${value.min}..${value.max}${value.step > 1 ? ` by ${value.step}` : ''}`;
    case 'tagged':
      return `${showName(value.tag)}(${show(value.payload)})`;
    case 'record':
      return `{${[...value.fields].map(([name, field]) => `${showName(name)}: ${show(field)}`).join(', ')}}`;
  }
}

/** A text that two values share just when they are the same, whatever the order of their fields. */
export function keyOf(value: Value): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object') return String(value);
  switch (value.kind) {
    case 'span':
      return JSON.stringify(value);
    case 'tagged':
      return `'${value.tag}'(${keyOf(value.payload)})`;
    case 'record': {
      const fields = [...value.fields].map(([name, field]) => `'${name}':${keyOf(field)}`);
      return `{${fields.sort().join()}}`;
    }
  }
}

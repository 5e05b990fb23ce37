// Values one by one: listing a type's, and writing one as an expression.
import { enumerate } from '../language/enumeration.ts';
import { LimitError } from '../language/errors.ts';
import type { Type } from '../language/types.ts';
import { show, type Value } from '../language/values.ts';

/** Whether it stands for a whole range of a field that is too wide to list. */
export function isWide(value: Value): boolean {
  if (typeof value !== 'object') return false;
  if (value.kind === 'span') return true;
  return value.kind === 'tagged' ? isWide(value.payload) : [...value.fields.values()].some(isWide);
}

export function valuesOf(type: Type, owner: string): Value[] {
  const values = enumerate(type);
  if (values.some(isWide)) throw new LimitError(`${owner} has too many values to try each. Narrow its type.`);
  return values;
}

/** Tags are quoted, so that they need no declaration and no variable hides them. */
export function literal(value: Value): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object' || value.kind === 'span') return show(value);
  if (value.kind === 'tagged') return `'${value.tag}'(${literal(value.payload)})`;
  return `{${[...value.fields].map(([name, field]) => `${show(name)}: ${literal(field)}`).join(', ')}}`;
}

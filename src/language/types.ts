// Finite types: sets of values, compared by structure.
import { less } from './spans.ts';
import { isInteger, isRecord, tagOf, type Value } from './values.ts';

export type Type =
  | { readonly kind: 'bool' }
  | { readonly kind: 'range'; readonly min: number; readonly max: number }
  | { readonly kind: 'tag'; readonly name: string; readonly payload?: Type }
  | { readonly kind: 'record'; readonly fields: ReadonlyMap<string, Type> }
  | { readonly kind: 'union'; readonly members: readonly Type[] };

/** Membership. A bare tag ignores the payload, so that `m is data` asks for the tag alone. */
export function contains(type: Type, value: Value): boolean {
  switch (type.kind) {
    case 'bool':
      return typeof value === 'boolean';
    case 'range':
      return isInteger(value) && !less(value, type.min) && !less(type.max, value);
    case 'tag':
      if (tagOf(value) !== type.name) return false;
      if (!type.payload) return true;
      return typeof value === 'object' && value.kind === 'tagged' && contains(type.payload, value.payload);
    case 'record':
      if (!isRecord(value) || value.fields.size !== type.fields.size) return false;
      for (const [name, fieldType] of type.fields) {
        const field = value.fields.get(name);
        if (field === undefined || !contains(fieldType, field)) return false;
      }
      return true;
    case 'union':
      return type.members.some((member) => contains(member, value));
  }
}

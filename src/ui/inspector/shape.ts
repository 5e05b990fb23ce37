// Reads from a zod schema what kind of control a setting needs, so that a new setting needs no code here.
import * as z from 'zod';
import { type PartKind, partSchema } from '../../document/diagram.ts';
import { placement } from '../../primitives/fields.ts';

export type Form =
  | { readonly form: 'name' | 'pattern' | 'expression' | 'integer' | 'flag' | 'json' }
  | { readonly form: 'number'; readonly real: boolean; readonly min?: number; readonly max?: number }
  | { readonly form: 'choice'; readonly options: readonly string[] }
  | { readonly form: 'list'; readonly entry: Shape; readonly min: number; readonly max: number }
  | { readonly form: 'group'; readonly fields: Readonly<Record<string, Shape>> };

export type Shape = Form & { readonly optional?: boolean; readonly preset?: unknown };

/** A name is at most this long, and an expression may be longer. */
export const MAX_NAME = 200;

/** The settings of a kind of part, without its id, name and position. */
export function settingsOf(kind: PartKind): Record<string, Shape> {
  const schema = partSchema.options.find((option) => option.shape.kind.value === kind) as z.ZodObject;
  return fieldsOf(schema, ['kind', ...Object.keys(placement)]);
}

function fieldsOf(schema: z.ZodObject, hidden: readonly string[]): Record<string, Shape> {
  const shown = Object.entries(schema.shape).filter(([key]) => !hidden.includes(key));
  return Object.fromEntries(shown.map(([key, field]) => [key, shapeOf(field)]));
}

function shapeOf(schema: z.core.$ZodType): Shape {
  if (schema instanceof z.ZodOptional) return { ...shapeOf(schema.unwrap()), optional: true };
  if (schema instanceof z.ZodDefault) return { ...shapeOf(schema.unwrap()), preset: schema.def.defaultValue };
  if (schema instanceof z.ZodBoolean) return { form: 'flag' };
  if (schema instanceof z.ZodString && schema.format === 'regex') return { form: 'pattern' };
  if (schema instanceof z.ZodString) return { form: schema.maxLength === MAX_NAME ? 'name' : 'expression' };
  if (schema instanceof z.ZodEnum) return { form: 'choice', options: schema.options.map(String) };
  if (schema instanceof z.ZodObject) return { form: 'group', fields: fieldsOf(schema, ['x', 'y']) };
  if (schema instanceof z.ZodNumber)
    return {
      form: 'number',
      real: !schema.isInt,
      min: schema.minValue ?? undefined,
      max: schema.maxValue ?? undefined,
    };
  if (schema instanceof z.ZodArray) {
    const limits = (schema.def.checks ?? []).map((check) => check._zod.def);
    const { minimum = 0, maximum = Number.POSITIVE_INFINITY } = Object.assign({}, ...limits);
    return { form: 'list', entry: shapeOf(schema.element), min: minimum, max: maximum };
  }
  const isInteger =
    schema instanceof z.ZodUnion && [1, 'n'].every((sample) => schema.safeParse(sample).success);
  return { form: isInteger ? 'integer' : 'json' };
}

/** A value that the schema accepts. `suggest` may offer a better one for the setting at a path. */
export function blankOf(
  shape: Shape,
  path: readonly (string | number)[],
  suggest: (path: readonly (string | number)[]) => unknown,
): unknown {
  const given = suggest(path) ?? shape.preset;
  if (given !== undefined) return given;
  switch (shape.form) {
    case 'group': {
      const required = Object.entries(shape.fields).filter(([, field]) => !field.optional);
      return Object.fromEntries(
        required.map(([key, field]) => [key, blankOf(field, [...path, key], suggest)]),
      );
    }
    case 'list':
      return Array.from({ length: shape.min }, (_, index) => blankOf(shape.entry, [...path, index], suggest));
    case 'choice':
      return shape.options[0];
    case 'number':
      return Math.min(shape.max ?? 1, Math.max(shape.min ?? 1, 1));
    default:
      return { name: 'name', pattern: '', expression: 'true', integer: 1, flag: true, json: null }[
        shape.form
      ];
  }
}

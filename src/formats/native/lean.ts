// The least JSON from which a schema gives a value back: keys in the schema's order, defaults left out.
import * as z from 'zod';

type Fields = Record<string, unknown>;

export function lean(schema: z.core.$ZodType, value: unknown): unknown {
  if (value === undefined) return undefined;
  if (schema instanceof z.ZodOptional) return lean(schema.unwrap(), value);
  if (schema instanceof z.ZodDefault) {
    const [given, usual] = [value, schema.def.defaultValue].map((one) => lean(schema.unwrap(), one));
    return isSame(given, usual) ? undefined : given;
  }
  if (schema instanceof z.ZodArray) return (value as unknown[]).map((item) => lean(schema.element, item));
  if (schema instanceof z.ZodObject) return leanObject(schema, value as Fields);
  if (schema instanceof z.ZodDiscriminatedUnion) return lean(variantOf(schema, value as Fields), value);
  if (schema instanceof z.ZodRecord) {
    return Object.fromEntries(Object.entries(value as Fields).sort(([a], [b]) => (a < b ? -1 : 1)));
  }
  return value;
}

function leanObject({ shape }: z.ZodObject, fields: Fields): Fields {
  const kept: Fields = {};
  for (const key in shape) {
    const value = lean(shape[key], fields[key]);
    if (value !== undefined) kept[key] = value;
  }
  return kept;
}

function variantOf({ options, def }: z.ZodDiscriminatedUnion, fields: Fields): z.ZodObject {
  const fits = ({ shape }: z.ZodObject): boolean =>
    shape[def.discriminator].values.has(fields[def.discriminator]);
  const variant = (options as z.ZodObject[]).find(fits);
  if (!variant) throw new Error(`There is no ${def.discriminator} "${fields[def.discriminator]}".`);
  return variant;
}

function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b) && a.length !== b.length) return false;
  return JSON.stringify(a) === JSON.stringify(b);
}

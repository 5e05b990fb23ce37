// The JSON Schema of a `.xmas.json` file, made from the schema that reads it. The build publishes it.
import * as z from 'zod';
import { diagramSchema } from '../../document/diagram.ts';

export function jsonSchema(): object {
  const file = diagramSchema.extend({ $schema: z.string().optional() }).meta({ title: 'Garland diagram' });
  return z.toJSONSchema(file, { io: 'input' });
}

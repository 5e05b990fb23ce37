// Arbitrary documents for property tests: valid by the schema, though seldom a fabric that runs.
import fc from 'fast-check';
import * as z from 'zod';
import { type Diagram, diagramSchema, type Part } from '../src/document/diagram.ts';
import { portsOf } from '../src/document/ports.ts';
import { restore } from '../src/document/restore.ts';

const AWKWARD = [
  '<b>&',
  '"\\',
  'e\u0301',
  '\u{1f33f}',
  '\r\n',
  '\0',
  '\ud800',
  'w1',
  'w2',
  'in0',
  'constructor',
];

const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', minLength: 1, maxLength: 6 }));

/** It follows the schema, so a field that is added later is covered without a change here. */
function anyOf(schema: z.core.$ZodType): fc.Arbitrary<unknown> {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    return fc.option(anyOf(schema.unwrap()), { nil: undefined, freq: 2 });
  }
  if (schema instanceof z.ZodObject) {
    const fields = Object.entries(schema.shape).map(([key, field]) => [key, anyOf(field)]);
    return fc.record(Object.fromEntries(fields));
  }
  if (schema instanceof z.ZodArray) {
    const items = fc.array(anyOf(schema.element), { maxLength: 4 });
    return items.filter((list) => schema.safeParse(list).success);
  }
  if (schema instanceof z.ZodUnion) return fc.oneof(...schema.options.map(anyOf));
  if (schema instanceof z.ZodTuple) return fc.tuple(...schema.def.items.map(anyOf));
  if (schema instanceof z.ZodRecord) return fc.dictionary(text, anyOf(schema.valueType), { maxKeys: 3 });
  if (schema instanceof z.ZodLiteral) return fc.constantFrom(...schema.values);
  if (schema instanceof z.ZodEnum) return fc.constantFrom(...schema.options);
  if (schema instanceof z.ZodBoolean) return fc.boolean();
  if (schema instanceof z.ZodString) return text;
  if (schema instanceof z.ZodNumber) {
    const numbers = fc.oneof(fc.nat(4), fc.integer({ min: -999, max: 999 }), fc.double({ min: -2, max: 2 }));
    return numbers.filter((value) => schema.safeParse(value).success);
  }
  throw new Error(`No arbitrary values for a ${schema._zod.def.type}.`);
}

/** Makes ids distinct, and points every reference at something that exists. */
function mend(diagram: Diagram): Diagram {
  for (const [index, sheet] of diagram.sheets.entries()) {
    sheet.id += `/${index}`;
    const taken = new Set<string>();
    for (const item of [...sheet.wires, ...sheet.parts, ...sheet.notes]) {
      while (taken.has(item.id)) item.id += "'";
      taken.add(item.id);
    }
    for (const part of sheet.parts) if (part.kind === 'subcircuit') part.sheet = diagram.sheets[0].id;
  }
  for (const sheet of diagram.sheets) {
    const [outputs, inputs] = (['outputs', 'inputs'] as const).map((side) =>
      sheet.parts.flatMap((part: Part) =>
        portsOf(part, diagram)[side].map(({ id }) => ({ part: part.id, port: id })),
      ),
    );
    if (outputs.length === 0 || inputs.length === 0) sheet.wires = [];
    for (const wire of sheet.wires) {
      wire.from = outputs[wire.from.part.charCodeAt(0) % outputs.length];
      wire.to = inputs[wire.to.part.charCodeAt(0) % inputs.length];
    }
  }
  return diagram;
}

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

export const anyDiagram: fc.Arbitrary<Diagram> = anyOf(diagramSchema).map((data) =>
  restore(asJson(mend(diagramSchema.parse(asJson(data))))),
);

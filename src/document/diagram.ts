// The document: what is drawn, saved and shared.
import * as z from 'zod';
import { PRIMITIVES, type PrimitiveSchema } from '../primitives/catalogue.ts';
import { coordinate, expression, id, integer, name, placement } from '../primitives/fields.ts';

export const FORMAT = 'garland';
export const VERSION = 1;
export const MAX_PERIOD = 1000;

const text = z.string().max(100_000);

const instance = z.strictObject({
  kind: z.literal('subcircuit'),
  ...placement,
  sheet: id,
  /** Values for the sheet's parameters, by name. */
  arguments: z.record(name, integer).default({}),
});

/** Where a port is drawn on an instance. By default inputs are on the left and outputs on the right. */
const side = z.enum(['left', 'right', 'top', 'bottom']).optional();

/** A sheet's ports are parts on it, in the order of `parts`. An instance's wires name them by id. */
const input = z.strictObject({ kind: z.literal('input'), ...placement, side });
const output = z.strictObject({ kind: z.literal('output'), ...placement, side });

const primitives: PrimitiveSchema[] = Object.values(PRIMITIVES).map((primitive) => primitive.schema);
export const partSchema = z.discriminatedUnion('kind', [instance, input, output, ...primitives]);

/** A primitive's ports are `in0`, `in1`, … and `out0`, `out1`, … */
const end = z.strictObject({ part: id, port: id });

const wire = z.strictObject({
  id,
  from: end,
  to: end,
  name: name.optional(),
  /** Overrides whether a packet that waits here for ever counts as a deadlock. */
  watched: z.boolean().optional(),
  /** Asserts that every offer is taken at once. */
  neverBlocks: z.boolean().optional(),
  /** Asserts a condition on every packet `p` that is offered. */
  always: expression.optional(),
  /** The corners of its route. Without them the route is found automatically. */
  bends: z.array(z.tuple([coordinate, coordinate])).optional(),
});

const note = z.strictObject({
  id,
  x: coordinate,
  y: coordinate,
  text,
  width: z.number().positive().optional(),
});

const sheet = z.strictObject({
  id,
  name,
  /** Integers with their defaults. Those of the first sheet are visible everywhere. */
  parameters: z.array(z.strictObject({ name, value: z.int() })).default([]),
  parts: z.array(partSchema).default([]),
  wires: z.array(wire).default([]),
  notes: z.array(note).default([]),
});

/** Channels by name. Without them, a journey is from any source that is not patient, to any sink. */
const question = z.strictObject({ from: text.optional(), to: text.optional(), colour: text.optional() });

/** A clock with an edge every `period` ticks, at those that leave the remainder of `phase`. */
const domain = z.strictObject({
  name,
  period: z.int().min(1).max(MAX_PERIOD).default(1),
  phase: z.int().min(0).max(MAX_PERIOD).default(0),
});

export const diagramSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  title: text.default('Untitled'),
  description: text.optional(),
  /** The verdict that the author expects. It never influences a check. */
  expect: z.enum(['deadlock', 'deadlock-free']).optional(),
  /** The journey whose latency is asked for, unless another is named. */
  latency: question.optional(),
  /** `type T = …` and `function f(x) = …`, one to an entry. Each sees those before it. */
  definitions: z.array(expression).default([]),
  domains: z.array(domain).optional(),
  /** The fabric, then its subcircuits. */
  sheets: z.array(sheet).min(1),
});

export type Diagram = z.output<typeof diagramSchema>;
export type Sheet = z.output<typeof sheet>;
export type Part = z.output<typeof partSchema>;
export type PartKind = Part['kind'];
export type PartOf<Kind extends PartKind> = Extract<Part, { kind: Kind }>;
/** A part whose defaults may be left out. */
export type PartInput = z.input<typeof partSchema>;
export type Wire = z.output<typeof wire>;
export type WireEnd = z.output<typeof end>;
export type Question = z.output<typeof question>;
export type Domain = z.output<typeof domain>;
export type Note = z.output<typeof note>;

/** A part or a wire, as seen inside one instance. */
export interface Place {
  /** The ids of the instances that lead to its sheet, from the top. */
  readonly path: readonly string[];
  readonly id: string;
}

export function nameOf(part: Part): string {
  return part.name ?? part.id;
}

/** The name that `type T = …` or `function f(x) = …` defines. */
export function definedName(definition: string): string {
  return /^\s*\S+\s+([^\s(=]+)/.exec(definition)?.[1] ?? definition;
}

export function emptySheet(sheetId: string, sheetName = sheetId): Sheet {
  return { id: sheetId, name: sheetName, parameters: [], parts: [], wires: [], notes: [] };
}

export function emptyDiagram(title = 'Untitled'): Diagram {
  return { format: FORMAT, version: VERSION, title, definitions: [], sheets: [emptySheet('main')] };
}

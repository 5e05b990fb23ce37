// The one door by which a diagram enters from outside: a file, a link, the clipboard or browser storage.
import type * as z from 'zod';
import { InputError } from '../language/errors.ts';
import { type Diagram, diagramSchema, FORMAT, type Sheet, VERSION } from './diagram.ts';
import { portsOf } from './ports.ts';

/** Validates parsed JSON. A new format version adds its migration here, before the schema is applied. */
export function restore(data: unknown): Diagram {
  requireFormat(data, 'diagram', FORMAT, VERSION);
  const diagram = validate(diagramSchema, data);
  refuseRepeats(diagram.sheets, 'sheets');
  for (const [index, sheet] of diagram.sheets.entries()) checkReferences(sheet, diagram, `sheets[${index}]`);
  return diagram;
}

/** Refuses another kind of document, or a later version of this one, before a schema finds fault with its details. */
export function requireFormat(data: unknown, kind: string, expected: string, latest: number): void {
  const { format, version } = (data ?? {}) as { format?: unknown; version?: unknown };
  if (format !== expected)
    throw new InputError(`This is not a Garland ${kind}: "format" must be "${expected}".`);
  if (typeof version === 'number' && version > latest) {
    throw new InputError(
      `This ${kind} has format version ${version}, from a newer Garland. Update Garland to open it.`,
    );
  }
}

/** Applies a schema, and names the place of the first fault. */
export function validate<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(`${place.replace(/^\./, '') || 'At the top level'}: ${message}.`);
}

function checkReferences(sheet: Sheet, diagram: Diagram, at: string): void {
  refuseRepeats([...sheet.parts, ...sheet.wires, ...sheet.notes], at);
  for (const [index, part] of sheet.parts.entries()) {
    if (part.kind === 'subcircuit' && !diagram.sheets.some((other) => other.id === part.sheet)) {
      throw new InputError(`${at}.parts[${index}].sheet: there is no sheet "${part.sheet}".`);
    }
  }
  const ports = new Map(sheet.parts.map((part) => [part.id, portsOf(part, diagram)]));
  for (const [index, wire] of sheet.wires.entries()) {
    for (const [end, side] of [
      ['from', 'outputs'],
      ['to', 'inputs'],
    ] as const) {
      const { part, port } = wire[end];
      const known = ports.get(part)?.[side];
      if (known?.some(({ id }) => id === port)) continue;
      const cause = known ? `"${port}" is not among the ${side} of "${part}"` : `there is no part "${part}"`;
      throw new InputError(`${at}.wires[${index}].${end}: ${cause}.`);
    }
  }
}

function refuseRepeats(items: readonly { id: string }[], at: string): void {
  const seen = new Set<string>();
  for (const { id } of items) {
    if (seen.has(id)) throw new InputError(`${at}: the id "${id}" is used twice.`);
    seen.add(id);
  }
}

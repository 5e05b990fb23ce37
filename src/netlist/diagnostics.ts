// Problems in a diagram, each pointing at what causes it.
import type { PartKind, Place } from '../document/diagram.ts';
import { titleOf } from '../document/ports.ts';
import { InputError, LimitError, type TextRange } from '../language/errors.ts';
import { SettingError } from '../primitives/settings.ts';

export interface Diagnostic {
  /** `limit` means that the diagram may be right, but is too large to analyse. */
  readonly severity: 'error' | 'limit' | 'warning';
  readonly message: string;
  /** The parts and wires at fault, the main one first. */
  readonly places: readonly Place[];
  /** The path in the JSON of the first place, or `definitions.N`, and the range within that text. */
  readonly setting?: string;
  readonly range?: TextRange;
}

export interface Named {
  readonly kind: PartKind;
  readonly name: string;
  readonly place: Place;
}

/** `Join "j1"` */
export function subjectOf({ kind, name }: Pick<Named, 'kind' | 'name'>): string {
  return `${titleOf(kind)} "${name}"`;
}

export function problem(part: Named, cause: string): Diagnostic {
  return { severity: 'error', message: `${subjectOf(part)}: ${cause}`, places: [part.place] };
}

/** Turns bad input into a diagnostic about `subject`. Any other error is a fault of the program, and is thrown on. */
export function diagnose(error: unknown, subject: string, places: readonly Place[]): Diagnostic {
  if (!(error instanceof InputError)) throw error;
  const severity = error instanceof LimitError ? 'limit' : 'error';
  if (!(error instanceof SettingError)) return { severity, message: `${subject}: ${error.message}`, places };
  const { setting, range, message } = error;
  const counted = setting
    .replace(/s\.(\d+)\.?/g, (_, index) => ` ${Number(index) + 1} `)
    .replaceAll('.', ' ')
    .trim();
  return { severity, message: `${subject}, ${counted}: ${message}`, places, setting, range };
}

export class DiagnosticError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

// The scope of a diagram's top sheet: its parameters, definitions and tags.
import type { Diagram } from '../document/diagram.ts';
import { InputError, LanguageError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import { Scope } from '../language/scope.ts';
import { PRIMITIVES, type PrimitivePart, primitiveOf } from '../primitives/catalogue.ts';
import type { Diagnostic } from './diagnostics.ts';

/** Overrides of the top sheet's parameters. */
export type Parameters = Readonly<Record<string, number>>;

export function globalScope(
  diagram: Diagram,
  overrides: Parameters = {},
): { scope: Scope; diagnostics: Diagnostic[] } {
  const values = new Map(diagram.sheets[0].parameters.map(({ name, value }) => [name, value]));
  for (const [name, value] of Object.entries(overrides)) {
    if (!values.has(name))
      throw new InputError(`There is no parameter "${name}".${suggestion(name, values.keys())}`);
    values.set(name, value);
  }
  const scope = Scope.create(values);
  const diagnostics: Diagnostic[] = [];
  for (const [index, text] of diagram.definitions.entries()) {
    try {
      scope.define(text);
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error;
      const message = `Definition "${/^\s*\S+\s+([^\s(=]+)/.exec(text)?.[1] ?? index + 1}": ${error.message}`;
      diagnostics.push({
        severity: 'error',
        message,
        places: [],
        setting: `definitions.${index}`,
        range: error.range,
      });
    }
  }
  declareTags(diagram, scope);
  return { scope, diagnostics };
}

/** A source of `req | rsp` makes both names known to every expression, without a definition. */
function declareTags(diagram: Diagram, scope: Scope): void {
  for (const sheet of diagram.sheets) {
    const local = scope.inside(sheet.parameters.map(({ name, value }) => [name, value]));
    const primitives = sheet.parts.filter((part): part is PrimitivePart => part.kind in PRIMITIVES);
    for (const text of new Set(primitives.flatMap((part) => primitiveOf(part).types?.(part) ?? []))) {
      try {
        local.type(text);
      } catch (error) {
        // The part reports it when it is built.
        if (!(error instanceof LanguageError)) throw error;
      }
    }
  }
}

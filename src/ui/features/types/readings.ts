// What each of a diagram's definitions means, or what is wrong with it; and new ones to start from.
import type { Diagram } from '../../../document/diagram.ts';
import { Namer } from '../../../document/edits/names.ts';
import { enumerate } from '../../../language/enumeration.ts';
import { LanguageError, LimitError } from '../../../language/errors.ts';
import { Scope } from '../../../language/scope.ts';
import type { Value } from '../../../language/values.ts';

export interface Reading {
  readonly name?: string;
  /** A type's colours, unless there are too many to list. A wide range is one colour. */
  readonly colours?: readonly Value[];
  readonly problem?: LanguageError;
}

export function readDefinitions({ definitions, sheets }: Diagram): Reading[] {
  const scope = Scope.create(sheets[0].parameters.map(({ name, value }) => [name, value]));
  return definitions.map((text) => {
    let name: string | undefined;
    try {
      const definition = scope.define(text);
      name = definition.name;
      return {
        name,
        colours: definition.kind === 'type' ? enumerate(scope.resolve(definition.type)) : undefined,
      };
    } catch (error) {
      if (error instanceof LanguageError) return { problem: error };
      if (error instanceof LimitError) return { name };
      throw error;
    }
  });
}

export const TEMPLATES = {
  Enum: ['Kind', 'type # = req | rsp'],
  Range: ['Address', 'type # = 0..3'],
  Record: ['Packet', 'type # = {dst: 0..3, last: bool}'],
  Union: ['Flit', 'type # = head(0..3) | body | tail'],
  Function: ['next', 'function #(n) = (n + 1) % 4'],
} as const;

export function freshDefinition(diagram: Diagram, template: keyof typeof TEMPLATES): string {
  const [wanted, text] = TEMPLATES[template];
  return text.replace(
    '#',
    new Namer(readDefinitions(diagram).flatMap(({ name }) => name ?? [])).claim(wanted),
  );
}

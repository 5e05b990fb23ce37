// The values of parameters as a drawing needs them: a queue has as many slots as it has in this instance.
import type { Diagram, Sheet } from '../document/diagram.ts';
import { type Path, sheetsAlong } from '../document/places.ts';
import { InputError } from '../language/errors.ts';
import { Scope } from '../language/scope.ts';

export type Sheets = Pick<Diagram, 'sheets' | 'domains'>;

/** The sheet at `path`, with that instance's arguments in place of its parameters' defaults. */
export function instanceSheet(diagram: Diagram, path: Path): Sheet {
  return sheetsAlong(diagram, path).reduce((outer, sheet, depth) => {
    const part = outer.parts.find(({ id }) => id === path[depth - 1]);
    const given = new Map(Object.entries(part?.kind === 'subcircuit' ? part.arguments : {}));
    const parameters = sheet.parameters.map(({ name, value }) => ({
      name,
      value: integerOn(outer, diagram, given.get(name) ?? value) ?? value,
    }));
    return { ...sheet, parameters };
  });
}

/** Nothing, if the setting is faulty. The list of problems reports that, and the part is still drawn. */
export function integerOn(
  sheet: Sheet | undefined,
  diagram: Sheets,
  setting: number | string,
): number | undefined {
  if (typeof setting === 'number') return setting;
  const parameters = [...(diagram.sheets[0]?.parameters ?? []), ...(sheet?.parameters ?? [])];
  try {
    return Scope.create(parameters.map(({ name, value }) => [name, value])).integer(setting);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

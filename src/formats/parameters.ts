// Applies a user's overrides to a diagram's parameters.
import type { Diagram } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import type { Parameters } from '../netlist/names.ts';

export function withParameters(diagram: Diagram, overrides: Parameters = {}): Diagram {
  const [top, ...subcircuits] = diagram.sheets;
  const values = new Map(Object.entries(overrides));
  const known = top.parameters.map(({ name }) => name);
  for (const name of values.keys()) {
    if (!known.includes(name))
      throw new InputError(`There is no parameter "${name}".${suggestion(name, known)}`);
  }
  const parameters = top.parameters.map(({ name, value }) => ({ name, value: values.get(name) ?? value }));
  return { ...diagram, sheets: [{ ...top, parameters }, ...subcircuits] };
}

// The examples that ship with Garland, from the `examples` folder.
import type { Diagram } from '../document/diagram.ts';
import { restore } from '../document/restore.ts';
import { InputError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';

const TEXTS = new Map(
  Object.entries(
    import.meta.glob<string>('../../examples/*.xmas.json', { eager: true, query: '?raw', import: 'default' }),
  ).map(([path, text]) => [path.slice('../../examples/'.length, -'.xmas.json'.length), text]),
);

export const EXAMPLE_NAMES: readonly string[] = [...TEXTS.keys()];

export function example(name: string): Diagram {
  const text = TEXTS.get(name);
  if (text) return restore(JSON.parse(text));
  throw new InputError(`There is no example "${name}".${suggestion(name, EXAMPLE_NAMES)}`);
}

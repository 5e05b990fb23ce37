// The examples that ship with Garland. Each is fetched when it is first wanted.
import { InputError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import type { Diagram } from './diagram.ts';
import { restore } from './restore.ts';

const FILES = import.meta.glob<string>('../../examples/*.xmas.json', { query: '?raw', import: 'default' });
const LOADERS = new Map(
  Object.entries(FILES).map(([path, load]) => [
    path.slice('../../examples/'.length, -'.xmas.json'.length),
    load,
  ]),
);

export const EXAMPLE_NAMES: readonly string[] = [...LOADERS.keys()].sort();

export async function loadExample(name: string): Promise<Diagram> {
  const load = LOADERS.get(name);
  if (!load) throw new InputError(`There is no example "${name}".${suggestion(name, EXAMPLE_NAMES)}`);
  return restore(JSON.parse(await load()));
}

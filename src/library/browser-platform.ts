// What the library needs from a browser.
import type { Opened } from '../formats/format.ts';
import { isLink } from '../formats/link/address.ts';
import { openLink } from '../formats/link/open.ts';
import { InputError } from '../language/errors.ts';
import type { Parameters } from '../netlist/names.ts';

export { pool } from '../../workers/browser-pool.ts';

export const MILLISECONDS_IDLE = 60_000;

export async function readNamed(name: string, parameters?: Parameters): Promise<Opened> {
  if (isLink(name)) return openLink(name, parameters);
  throw new InputError(`${name}: a browser cannot read a path. Give the file as { name, content }.`);
}

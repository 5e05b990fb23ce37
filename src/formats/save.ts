// Writes a diagram in any format that Garland writes.
import type { Diagram } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import type { Job } from '../solver/job.ts';
import { describeFormats, type Match, matchExtension, WRITABLE } from './catalogue.ts';

/** The format that a file of this name is written in. */
export function outputFormat(name: string): Match {
  const match = matchExtension(name, WRITABLE);
  if (match) return match;
  throw new InputError(`${name}: no format has this extension. Garland writes ${describeFormats(WRITABLE)}.`);
}

export async function writeDiagram(
  diagram: Diagram,
  name: string,
  switches: readonly string[],
  job: Job,
): Promise<string | Uint8Array> {
  const { format, extension } = outputFormat(name);
  const stray = switches.find((option) => !format.switches?.[option]);
  if (stray) throw new InputError(`${name}: "${stray}" does not apply to ${format.title}.`);
  return (await format.write?.(diagram, { extension, switches: new Set(switches), job })) ?? '';
}

// Writes a diagram in any format that Garland writes.
import type { Diagram } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import type { Job } from '../solver/job.ts';
import { describeFormats, type Match, matchExtension, WRITABLE } from './catalogue.ts';
import { withPositions } from './placing.ts';

export interface WriteRequest {
  readonly diagram: Diagram;
  /** False if it has no positions yet. */
  readonly placed?: boolean;
  /** Its extension chooses the format. */
  readonly name: string;
  readonly switches: readonly string[];
}

/** The format that a file of this name is written in, which must know the switches. */
export function outputFormat(name: string, switches: readonly string[] = []): Match {
  const match = matchExtension(name, WRITABLE);
  if (!match)
    throw new InputError(
      `${name}: no format has this extension. Garland writes ${describeFormats(WRITABLE)}.`,
    );
  const stray = switches.find((option) => !match.format.switches?.[option]);
  if (stray) throw new InputError(`${name}: "${stray}" does not apply to ${match.format.title}.`);
  return match;
}

export async function writeDiagram(request: WriteRequest, job: Job): Promise<string | Uint8Array> {
  const { name, switches, placed = true } = request;
  const { format, extension } = outputFormat(name, switches);
  const diagram = await withPositions(
    { diagram: request.diagram, placed: placed || !format.positioned },
    job,
  );
  return (await format.write?.(diagram, { extension, switches: new Set(switches), job })) ?? '';
}

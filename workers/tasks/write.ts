// Writes a diagram in the format that a file's name asks for.
import type { Diagram } from '../../src/document/diagram.ts';
import { writeDiagram } from '../../src/formats/save.ts';
import type { Job } from '../../src/solver/job.ts';

export interface WriteInput {
  readonly diagram: Diagram;
  readonly name: string;
  readonly switches: readonly string[];
}

export default function write(
  { diagram, name, switches }: WriteInput,
  job: Job,
): Promise<string | Uint8Array> {
  return writeDiagram(diagram, name, switches, job);
}

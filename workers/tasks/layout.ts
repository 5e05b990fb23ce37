// Lays a diagram out: every sheet, or those whose ids are given.
import type { Diagram } from '../../src/document/diagram.ts';
import { layOut } from '../../src/drawing/layout/layout.ts';
import type { Job } from '../../src/solver/job.ts';

export interface LayoutInput {
  readonly diagram: Diagram;
  readonly sheets?: readonly string[];
}

export default function layout({ diagram, sheets }: LayoutInput, job: Job): Promise<Diagram> {
  return layOut(diagram, job, sheets);
}

// Finds the smallest queues that work.
import type { Diagram } from '../../src/document/diagram.ts';
import { type Sizing, smallestSizes } from '../../src/latency/sizing.ts';
import type { LatencyLimit } from '../../src/latency/trial.ts';
import type { Job } from '../../src/solver/job.ts';

export default function size(
  input: { readonly diagram: Diagram; readonly limit?: LatencyLimit },
  job: Job<Sizing>,
): Promise<Sizing> {
  return smallestSizes(input.diagram, job, input.limit);
}

// Finds small changes that end a deadlock.
import type { ChannelRef } from '../../src/deadlock/verdict.ts';
import type { Diagram } from '../../src/document/diagram.ts';
import { findRepairs, type Repair } from '../../src/latency/repair.ts';
import type { Job } from '../../src/solver/job.ts';

export default function repair(
  input: { readonly diagram: Diagram; readonly dead: readonly ChannelRef[] },
  job: Job<Repair[]>,
): Promise<Repair[]> {
  return findRepairs(input.diagram, input.dead, job);
}

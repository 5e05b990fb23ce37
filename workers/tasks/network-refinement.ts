// Checks whether a network's routing function refines another.
import type { Network } from '../../src/routing/network.ts';
import { checkRefinement, type Refinement } from '../../src/routing/refinement.ts';
import type { Job } from '../../src/solver/job.ts';

export default function run(
  { network, specification }: { network: Network; specification: string },
  job: Job,
): Promise<Refinement> {
  return checkRefinement(network, specification, job);
}

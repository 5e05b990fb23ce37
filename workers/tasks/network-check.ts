// Checks a network for dead ends, livelock and deadlock.
import { checkNetwork, type Effort } from '../../src/routing/check.ts';
import type { Network } from '../../src/routing/network.ts';
import type { NetworkReport } from '../../src/routing/verdict.ts';
import type { Job } from '../../src/solver/job.ts';

export default function run(
  { network, effort }: { network: Network; effort?: Effort },
  job: Job<NetworkReport>,
): Promise<NetworkReport> {
  return checkNetwork(network, job, effort);
}

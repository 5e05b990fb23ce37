// Sends random messages through a network, and checks the run against GeNoC's obligations.
import type { Run } from '../../src/routing/flits.ts';
import type { Network } from '../../src/routing/network.ts';
import { type Audit, audit, randomRun } from '../../src/routing/obligations.ts';
import { RoutingFunction } from '../../src/routing/routing-function.ts';
import { topologyOf } from '../../src/routing/topology.ts';

export default async function run({
  network,
  messages,
  seed,
}: {
  network: Network;
  messages: number;
  seed: number;
}): Promise<Audit & { run: Run }> {
  const routing = new RoutingFunction(network, topologyOf(network));
  const record = randomRun(routing, messages, seed);
  return { ...audit(routing, record), run: record };
}

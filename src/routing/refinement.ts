// Whether one routing function refines another: wherever its messages get, it allows only hops that the
// other allows. That keeps freedom from livelock, but not from deadlock.
import { first, has, intersect, subtract } from './bits.ts';
import type { Network } from './network.ts';
import { type Place, RouteTable } from './route-table.ts';
import { findDeadEnd, journeyTo, refuseFailures } from './side-checks.ts';
import type { Journey } from './verdict.ts';
import type { Breather } from './worklist.ts';

export type Refinement = { readonly message: string } & (
  | { readonly refines: true; readonly equal: boolean }
  /** The journey ends with the hop that is not allowed, or at a dead end. */
  | { readonly refines: false; readonly journey: Journey }
);

export async function checkRefinement(
  network: Network,
  specification: string,
  job: Breather,
): Promise<Refinement> {
  const own = await RouteTable.of(network, job);
  const other = await RouteTable.of({ ...network, routing: specification }, job);
  refuseFailures(own);
  refuseFailures(other);
  const deadEnd = findDeadEnd(own);
  if (deadEnd?.verdict === 'dead-end')
    return { refines: false, journey: deadEnd.journey, message: deadEnd.message };
  const excess = findExcess(own, other);
  if (excess) return excess;
  const equal = !findExcess(other, own);
  const message = equal ? 'Both allow the same routes.' : 'It allows only some of the routes of the other.';
  return { refines: true, equal, message };
}

function findExcess(own: RouteTable, other: RouteTable): Refinement | undefined {
  const { nodes, channels, leaving } = own.topology;
  const injections = nodes.map((node) => ({ node, arrivedBy: undefined }));
  for (const { node, arrivedBy } of [...injections, ...channels.map((c) => ({ node: c.to, arrivedBy: c }))]) {
    const [mine, theirs] = [own, other].map((table) =>
      arrivedBy ? table.after[arrivedBy.index] : table.places[node],
    );
    const present = arrivedBy ? own.carried[arrivedBy.index] : own.injectedAt(node);
    for (const { index, port, name } of leaving[node]) {
      const excess = subtract(intersect(present.slice(), mine.ports[port]), theirs.ports[port]);
      const flow = first(subtract(excess, own.ending[node]));
      if (flow === undefined) continue;
      const enters = (place: Place): boolean =>
        place.node === arrivedBy?.from && has(place.ports[arrivedBy.port], flow);
      const journey = journeyTo(own, flow, arrivedBy ? enters : (place) => place === mine);
      const route = [...journey.route, ...(arrivedBy ? [arrivedBy.index] : []), index];
      const where = own.routing.describe(own.situation(mine, flow));
      return {
        refines: false,
        journey: { ...journey, route },
        message: `It allows ${name} ${where}, and the other does not.`,
      };
    }
  }
  return undefined;
}

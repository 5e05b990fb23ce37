// The check of Taktak, Desbarbieux and Encrenaz ("A Tool for Automatic Detection of Deadlock in Wormhole
// Networks on Chip", theorem 2.19): each type must drain over channels that no type before it uses.
import { first, intersect, meets, subtract } from './bits.ts';
import { drain } from './draining.ts';
import type { RouteTable } from './route-table.ts';
import type { TypeResult } from './verdict.ts';
import type { Breather } from './worklist.ts';

/** If every type drains, there is no deadlock however a type's consumption depends on later types. */
export async function checkTypes(table: RouteTable, job: Breather): Promise<TypeResult[]> {
  const results: TypeResult[] = [];
  const held = new Set<number>();
  for (const [index, type] of table.network.types.entries()) {
    results.push({ type, ...(await checkType(table, index, held, job)) });
    for (const [channel, flows] of table.carried.entries())
      if (meets(flows, table.ofType[index])) held.add(channel);
  }
  return results;
}

async function checkType(
  table: RouteTable,
  type: number,
  held: ReadonlySet<number>,
  job: Breather,
): Promise<Omit<TypeResult, 'type'>> {
  const flows = table.ofType[type];
  for (const place of table.places) {
    const trapped = subtract(intersect(place.present.slice(), flows), table.ending[place.node]);
    for (const { index, port } of table.topology.leaving[place.node]) {
      if (!held.has(index)) subtract(trapped, place.ports[port]);
    }
    const flow = first(trapped);
    if (flow === undefined) continue;
    const where = table.routing.describe(table.situation(place, flow));
    return { status: 'no-escape', message: `An earlier type can hold every hop ${where}.` };
  }
  const { suspects } = await drain(table, table.network.switching, job, { held, flows });
  const left = suspects.filter(({ index }) => !held.has(index));
  if (left.length === 0)
    return { status: 'drains', message: 'It drains over channels that no earlier type uses.' };
  return {
    status: 'possible-deadlock',
    message: `${left.length} of its channels may not drain, such as ${left[0].name}.`,
  };
}

// The checks that come before deadlock: the routing function never fails, strands or circles a message.
import { type Bits, emptySets, first, has, intersect, meets, narrow, subtract, unite } from './bits.ts';
import type { Place, RouteTable } from './route-table.ts';
import { findRoute, type Route } from './routes.ts';
import { type Channel, nodeName } from './topology.ts';
import type { Journey, NetworkVerdict } from './verdict.ts';
import { type Breather, settle } from './worklist.ts';

/** Throws `InputError` if a message can get to a place where the function fails. */
export function refuseFailures(table: RouteTable): void {
  const place = table.places.find(({ failing, present }) => meets(failing, present));
  if (!place) return;
  table.routing.hops(
    table.situation(place, first(intersect(place.failing.slice(), place.present)) as number),
  );
  throw new Error('The routing table records a failure that the routing function does not have.');
}

export function findDeadEnd(table: RouteTable): NetworkVerdict | undefined {
  const stranded = new Int32Array(table.words);
  for (const place of table.places) {
    stranded.set(place.present);
    for (const flows of [table.ending[place.node], ...place.ports]) subtract(stranded, flows);
    const flow = first(stranded);
    if (flow === undefined) continue;
    const hop = table.network.faults.length > 0 ? 'working hop' : 'hop';
    const where = table.routing.describe(table.situation(place, flow));
    const message = `The routing function gives no ${hop} ${where}.`;
    return { verdict: 'dead-end', journey: journeyTo(table, flow, (goal) => goal === place), message };
  }
  return undefined;
}

/** Keeps, at each place, the flows that can go on for ever. */
export async function findLivelock(table: RouteTable, job: Breather): Promise<NetworkVerdict | undefined> {
  const { places, after, topology, words } = table;
  const endless = emptySets(places.length, words);
  for (const { index, node, present } of places) subtract(unite(endless[index], present), table.ending[node]);
  const onward = new Int32Array(words);
  await settle(table.sweeps, job, (index, wake) => {
    const { node, ports } = places[index];
    onward.fill(0);
    for (const channel of topology.leaving[node]) {
      const [allowed, there] = [ports[channel.port], endless[after[channel.index].index]];
      for (let word = 0; word < words; word++) onward[word] |= allowed[word] & there[word];
    }
    if (!narrow(endless[index], onward)) return;
    for (const channel of table.into(places[index]))
      for (const place of table.placesAt[channel.from]) wake(place.index);
  });
  for (const place of places) {
    const flow = first(endless[place.index]);
    if (flow !== undefined) return livelockFrom(table, flow, place, endless);
  }
  return undefined;
}

function livelockFrom(
  table: RouteTable,
  flow: number,
  start: Place,
  endless: readonly Bits[],
): NetworkVerdict {
  const walk: Channel[] = [];
  const steps = new Map<Place, number>();
  let place = start;
  while (!steps.has(place)) {
    steps.set(place, walk.length);
    const hop = table
      .next(place, flow)
      .find((c) => has(endless[table.after[c.index].index], flow)) as Channel;
    walk.push(hop);
    place = table.after[hop.index];
  }
  const loop = walk.slice(steps.get(place));
  const journey = journeyTo(table, flow, (goal) => goal === place);
  const nodes = [...loop, loop[0]].map(({ from }) => nodeName(table.topology, from)).join(' → ');
  const message = `A message for destination ${nodeName(table.topology, journey.destination)} can circle for ever: ${nodes}.`;
  return { verdict: 'livelock', journey, loop: loop.map(({ index }) => index), message };
}

export function journeyTo(table: RouteTable, flow: number, isGoal: (place: Place) => boolean): Journey {
  const { source, channels } = findRoute(table, flow, isGoal) as Route;
  const { type, destination } = table.flows[flow];
  return { type: table.network.types[type], source, destination, route: channels.map(({ index }) => index) };
}

// Finds the routes of one flow.
import { type Bits, intersect, isEmpty, meets, subtract, unite } from './bits.ts';
import type { Place, RouteTable } from './route-table.ts';
import type { Channel } from './topology.ts';

export interface Route {
  readonly source: number;
  readonly channels: readonly Channel[];
}

export interface Search {
  /** By default, all the flow's sources. */
  readonly sources?: readonly number[];
  isFree?(channel: Channel): boolean;
}

/** A shortest route of a flow to a goal. */
export function findRoute(
  table: RouteTable,
  flow: number,
  isGoal: (place: Place) => boolean,
  { sources = table.sourcesOf(flow), isFree = () => true }: Search = {},
): Route | undefined {
  const routes = new Map<Place, Route>(
    sources.map((source) => [table.places[source], { source, channels: [] }]),
  );
  for (const [place, route] of routes) {
    if (isGoal(place)) return route;
    for (const channel of table.onward(place, flow)) {
      const there = table.after[channel.index];
      if (isFree(channel) && !routes.has(there))
        routes.set(there, { ...route, channels: [...route.channels, channel] });
    }
  }
  return undefined;
}

/** Every channel that these flows can take from one source. */
export function channelsFrom(table: RouteTable, flows: Bits, source: number): Channel[] {
  const taken = new Set<Channel>();
  const present = new Map([[table.places[source], flows]]);
  const news = [table.places[source]];
  for (const place of news) {
    const travelling = subtract((present.get(place) as Bits).slice(), table.ending[place.node]);
    for (const channel of table.topology.leaving[place.node]) {
      if (!meets(travelling, place.ports[channel.port])) continue;
      taken.add(channel);
      const there = table.after[channel.index];
      const known = present.get(there) ?? new Int32Array(table.words);
      const fresh = subtract(intersect(travelling.slice(), place.ports[channel.port]), known);
      if (isEmpty(fresh)) continue;
      present.set(there, unite(known, fresh));
      news.push(there);
    }
  }
  return [...taken];
}

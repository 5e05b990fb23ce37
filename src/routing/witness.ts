// Turns a knot into a deadlock: a run that fills it, starting from the empty network.
import { indices } from '../primitives/primitive.ts';
import { has, members } from './bits.ts';
import { type Message, runMessages } from './flits.ts';
import { flowsAlong, type Knot, type Path } from './knots.ts';
import { audit } from './obligations.ts';
import type { Place, RouteTable } from './route-table.ts';
import { findRoute, type Route } from './routes.ts';
import type { Channel } from './topology.ts';
import type { NetworkDeadlock, Worm } from './verdict.ts';

export type Witness = Pick<NetworkDeadlock, 'worms' | 'run'>;

/** How a message gets to its path. */
interface Arrival {
  readonly path: Path;
  readonly flow: number;
  /** The routes of the messages that prompt it, then its own up to the path. */
  readonly legs: readonly Route[];
}

/** Absent if the messages cannot be brought in one after another. The knot may then be unreachable. */
export function witnessOf(table: RouteTable, knot: Knot): Witness | undefined {
  const arrivals = schedule(table, knot);
  if (!arrivals) return undefined;
  const run = runMessages(table.routing, messagesOf(table, arrivals));
  const { breaches, jammed } = audit(table.routing, run);
  const { evacuation, ...unlawful } = breaches;
  if (!jammed || !evacuation || Object.keys(unlawful).length > 0) {
    throw new Error(`A deadlock did not replay. ${Object.values(unlawful).join(' ')}`);
  }
  return { worms: arrivals.map((arrival) => wormOf(table, arrival)), run };
}

/** Works backwards: the last to come must find a way round all the others. */
function schedule(table: RouteTable, knot: Knot): Arrival[] | undefined {
  const held = new Set(knot.flat());
  const pending = new Map(knot.map((path) => [path, flowsAlong(table, path, held)]));
  const isFree = (channel: Channel): boolean => !held.has(channel);
  const arrivals: Arrival[] = [];
  for (let before = 0; pending.size !== before; ) {
    before = pending.size;
    for (const [path, flows] of pending) {
      // A near destination is easiest to follow in a picture.
      const arrival = firstArrival(table, path, nearestFirst(table, path, [...members(flows)]), isFree);
      if (!arrival) continue;
      arrivals.unshift(arrival);
      pending.delete(path);
      for (const channel of path) held.delete(channel);
    }
  }
  return pending.size === 0 ? arrivals : undefined;
}

function nearestFirst(
  { topology: { width }, flows }: RouteTable,
  path: Path,
  candidates: number[],
): number[] {
  const { to } = path[path.length - 1];
  const distance = (flow: number): number => {
    const { destination } = flows[flow];
    return (
      Math.abs((destination % width) - (to % width)) +
      Math.abs(Math.floor(destination / width) - Math.floor(to / width))
    );
  };
  return candidates.sort((a, b) => distance(a) - distance(b));
}

function firstArrival(
  table: RouteTable,
  path: Path,
  flows: readonly number[],
  isFree: (channel: Channel) => boolean,
): Arrival | undefined {
  const [tail] = path;
  for (const flow of flows) {
    const { type, destination } = table.flows[flow];
    const entersTail = ({ node, ports }: Place): boolean => node === tail.from && has(ports[tail.port], flow);
    for (let sources = table.sourcesOf(flow); sources.length > 0; ) {
      const approach = findRoute(table, flow, entersTail, { sources, isFree });
      if (!approach) break;
      const prompts = indices(type).map((earlier) => {
        const [from, to] =
          (type - earlier) % 2 === 0 ? [approach.source, destination] : [destination, approach.source];
        return findRoute(table, table.flowOf(earlier, from, to), ({ node }) => node === to, { isFree });
      });
      if (prompts.every((route) => route !== undefined)) return { path, flow, legs: [...prompts, approach] };
      sources = sources.filter((source) => source !== approach.source);
    }
  }
  return undefined;
}

function messagesOf({ network, flows }: RouteTable, arrivals: readonly Arrival[]): Message[] {
  const { capacity, switching, types } = network;
  const messages: Message[] = [];
  const isDirect = ({ legs }: Arrival): boolean => legs.length === 1 && legs[0].channels.length === 0;
  let wave = 0;
  for (const [k, arrival] of arrivals.entries()) {
    const { path, flow, legs } = arrival;
    // Messages that are injected straight into their paths cannot meet, so they go together.
    if (k > 0 && !(isDirect(arrival) && isDirect(arrivals[k - 1]))) wave++;
    for (let copy = 0; copy < (switching === 'packet' ? capacity : 1); copy++) {
      if (copy > 0 && !isDirect(arrival)) wave++;
      const ends = [legs[legs.length - 1].source, flows[flow].destination];
      for (const [leg, type] of types.entries()) {
        const isBlocked = leg === legs.length - 1;
        const [source, destination] = (legs.length - 1 - leg) % 2 === 0 ? ends : ends.toReversed();
        const plan = [...(legs[leg]?.channels ?? []), ...(isBlocked ? path : [])].map(({ index }) => index);
        const content = indices(isBlocked && switching === 'wormhole' ? path.length * capacity : 1);
        messages.push({
          type,
          source,
          destination,
          content,
          plan,
          wave,
          cause: leg > 0 ? messages.length - 1 : undefined,
        });
      }
    }
  }
  return messages;
}

function wormOf(table: RouteTable, { path, flow }: Arrival): Worm {
  const { type, destination } = table.flows[flow];
  const channels = path.map(({ index }) => index);
  const waitsFor = table.next(table.after[channels[channels.length - 1]], flow).map(({ index }) => index);
  return { type: table.network.types[type], destination, channels, waitsFor };
}

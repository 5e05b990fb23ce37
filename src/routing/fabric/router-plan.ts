// What one router has to do, as plain data. Routers with equal plans share a sheet.
import type { PartOf } from '../../document/diagram.ts';
import { append } from '../../language/multimap.ts';
import { type Bits, intersect, isEmpty, members } from '../bits.ts';
import { positionOf } from '../floorplan.ts';
import type { Place, RouteTable } from '../route-table.ts';
import type { Channel } from '../topology.ts';
import type { Wording } from './wording.ts';

type Side = NonNullable<PartOf<'input'>['side']>;

export interface PortPlan {
  readonly id: string;
  readonly side: Side;
}

/** What happens to the packets that meet a condition. */
export type Case = { readonly condition: string } & (
  | { readonly action: 'consume' }
  | { readonly action: 'answer'; readonly cases: readonly Case[] }
  | { readonly action: 'forward'; readonly outputs: readonly string[] }
);

export interface RouterPlan {
  /** Empty unless it is a master. */
  readonly injection: readonly Case[];
  readonly inputs: readonly (PortPlan & { readonly cases: readonly Case[] })[];
  readonly outputs: readonly PortPlan[];
}

const SIDES: Readonly<Record<string, Record<'in' | 'out', Side>>> = {
  east: { in: 'left', out: 'right' },
  west: { in: 'right', out: 'left' },
  south: { in: 'top', out: 'bottom' },
  north: { in: 'bottom', out: 'top' },
};

export function isUsed({ carried }: RouteTable, { index }: Channel): boolean {
  return !isEmpty(carried[index]);
}

/** Such as `going east0` or `to east0`. Links that share a direction are told apart by the node at their other end. */
export function portId({ topology }: RouteTable, channel: Channel, end: 'in' | 'out'): string {
  const { direction, from, to, vc, name } = channel;
  const siblings = end === 'in' ? topology.entering[to] : topology.leaving[from];
  const shared = siblings.some(
    (other) => other.direction === direction && (other.from !== from || other.to !== to),
  );
  const other = shared ? ` ${end === 'in' ? from : to}` : '';
  return `${end === 'in' ? 'going' : 'to'} ${direction}${name.includes('#') ? vc : ''}${other}`;
}

export function planRouter(table: RouteTable, wording: Wording, node: number): RouterPlan {
  const { entering, leaving } = table.topology;
  const used = (channels: readonly Channel[]): Channel[] =>
    channels.filter((channel) => isUsed(table, channel));
  const port = (channel: Channel, end: 'in' | 'out'): PortPlan => ({
    id: portId(table, channel, end),
    side: SIDES[headingOf(table, channel)][end],
  });
  const sent = intersect(table.injectedAt(node), table.ofType[0]);
  return {
    injection: casesAt(table, wording, table.places[node], sent),
    inputs: used(entering[node]).map((channel) => ({
      ...port(channel, 'in'),
      cases: casesAt(table, wording, table.after[channel.index], table.carried[channel.index]),
    })),
    outputs: used(leaving[node]).map((channel) => port(channel, 'out')),
  };
}

function casesAt(table: RouteTable, wording: Wording, place: Place, present: Bits): Case[] {
  const flows = [...members(present)];
  const arrives = (flow: number): boolean => table.flows[flow].destination === place.node;
  const answered = flows.filter((flow) => arrives(flow) && table.flows[flow].sender !== undefined);
  const cases: Case[] = [];
  if (flows.filter(arrives).length > answered.length)
    cases.push({ action: 'consume', condition: wording.consumed });
  if (answered.length > 0) {
    cases.push({
      action: 'answer',
      condition: wording.arrived,
      cases: forwarding(table, wording, place, answered),
    });
  }
  const passing = flows.filter((flow) => !arrives(flow));
  return [...cases, ...forwarding(table, wording, place, passing)];
}

function forwarding(table: RouteTable, wording: Wording, place: Place, flows: readonly number[]): Case[] {
  const groups = new Map<string, number[]>();
  for (const flow of flows) append(groups, String(table.next(place, flow).map(({ port }) => port)), flow);
  return [...groups.keys()].sort().map((key, k): Case => {
    const group = groups.get(key) as number[];
    const outputs = table.next(place, group[0]).map((channel) => portId(table, channel, 'out'));
    const condition =
      k === groups.size - 1 ? 'true' : wording.condition(group.map((flow) => table.situation(place, flow)));
    return { action: 'forward', condition, outputs };
  });
}

function headingOf({ topology }: RouteTable, { from, to, direction }: Channel): string {
  if (topology.kind === 'torus' && Object.hasOwn(SIDES, direction)) return direction;
  const [a, b] = [positionOf(topology, from), positionOf(topology, to)];
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  if (Math.abs(dx) > Math.abs(dy) - 1e-6) return dx > 0 ? 'east' : 'west';
  return dy > 0 ? 'south' : 'north';
}

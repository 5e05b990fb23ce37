// A routing function in full: for every place and port, the set of flows that may go that way.
import { LimitError } from '../language/errors.ts';
import {
  add,
  addRange,
  type Bits,
  emptySets,
  has,
  intersect,
  members,
  subtract,
  unite,
  wordsFor,
} from './bits.ts';
import type { Network } from './network.ts';
import { RoutingFunction } from './routing-function.ts';
import { Tabulator } from './tabulator.ts';
import { type Channel, type Topology, topologyOf } from './topology.ts';
import { countFlows, type Flow, flowsOf, type Roles, receiversOf, rolesOf, sendersOf } from './traffic.ts';
import type { Situation } from './variables.ts';
import { type Breather, settle } from './worklist.ts';

const MAX_MEGABYTES = 600;
const PLACES_PER_BREATH = 64;

/** Where a hop is chosen: a node, and the way into it if the routing function looks at that. */
export interface Place {
  readonly index: number;
  readonly node: number;
  readonly arrivedBy?: Channel;
  /** The flows that may take each port. At its destination, a flow waits for the ports of its answer. */
  readonly ports: readonly Bits[];
  /** The flows for which the routing function fails. */
  readonly failing: Bits;
  /** The flows that can get here. */
  readonly present: Bits;
}

export class RouteTable {
  readonly topology: Topology;
  readonly routing: RoutingFunction;
  readonly roles: Roles;
  readonly flows: readonly Flow[];
  readonly words: number;
  /** The first are the places of injection, by node. */
  readonly places: readonly Place[];
  readonly placesAt: readonly (readonly Place[])[];
  /** The places' indices, from each corner in turn. One sweep then follows most routes from end to end. */
  readonly sweeps: readonly (readonly number[])[];
  /** The place at the end of each channel. */
  readonly after: readonly Place[];
  /** The flows that can occupy each channel. */
  readonly carried: readonly Bits[];
  /** The flows whose destination is each node. */
  readonly ending: readonly Bits[];
  readonly ofType: readonly Bits[];
  private readonly sends: readonly ReadonlySet<number>[];

  static async of(network: Network, job: Breather): Promise<RouteTable> {
    const table = new RouteTable(network);
    await table.tabulate(job);
    for (const node of table.topology.nodes) table.places[node].present.set(table.injectedAt(node));
    await settle(table.sweeps, job, (place, wake) => table.spread(table.places[place], wake));
    return table;
  }

  private constructor(readonly network: Network) {
    this.topology = topologyOf(network);
    this.routing = new RoutingFunction(network, this.topology);
    this.roles = rolesOf(network, this.topology);
    const { nodes, channels, leaving, entering, width } = this.topology;
    const { remembers } = this.routing;
    const sites = [
      ...nodes.map((node) => ({ node, arrivedBy: undefined })),
      ...(remembers ? channels : []).map((arrivedBy) => ({ node: arrivedBy.to, arrivedBy })),
    ];
    const rows = sites.reduce((sum, { node }) => sum + leaving[node].length + 2, 0);
    refuseIfHuge(rows + sites.length + channels.length + nodes.length, countFlows(network, this.roles));

    this.flows = flowsOf(network, this.roles);
    this.sends = network.types.map((_, type) => new Set(sendersOf(this.roles, type)));
    this.words = wordsFor(this.flows.length);
    const sets = emptySets(rows, this.words);
    this.places = sites.map(({ node, arrivedBy }, index) => {
      const [failing, present, ...ports] = sets.splice(-leaving[node].length - 2);
      return { index, node, arrivedBy, ports, failing, present };
    });
    this.after = channels.map(({ index, to }) => this.places[remembers ? nodes.length + index : to]);
    this.placesAt = nodes.map((node) => [
      ...new Set([this.places[node], ...entering[node].map(({ index }) => this.after[index])]),
    ]);
    const mirrored = nodes.map((node) => node + width - 1 - 2 * (node % width));
    this.sweeps = [nodes, mirrored]
      .map((order) => order.flatMap((node) => this.placesAt[node].map(({ index }) => index)))
      .flatMap((order) => [order, order.toReversed()]);
    this.carried = emptySets(channels.length, this.words);
    this.ending = emptySets(nodes.length, this.words);
    this.ofType = emptySets(network.types.length, this.words);
    for (const [index, { type, destination }] of this.flows.entries()) {
      add(this.ending[destination], index);
      add(this.ofType[type], index);
    }
  }

  /** The channels that end in a place. */
  into(place: Place): readonly Channel[] {
    if (!this.routing.remembers) return this.topology.entering[place.node];
    return place.arrivedBy ? [place.arrivedBy] : [];
  }

  /** The channels that a flow waits for at a place. */
  next({ node, ports }: Place, flow: number): Channel[] {
    return this.topology.leaving[node].filter(({ port }) => has(ports[port], flow));
  }

  /** The channels by which a flow travels on from a place: none at its destination. */
  onward(place: Place, flow: number): Channel[] {
    return this.flows[flow].destination === place.node ? [] : this.next(place, flow);
  }

  /** The flows that can wait in a channel for occupied channels only. */
  blocked({ index, to }: Channel, isOccupied: (channel: Channel) => boolean): Bits {
    const { ports } = this.after[index];
    const flows = new Int32Array(this.words);
    for (const bits of ports) unite(flows, bits);
    for (const next of this.topology.leaving[to]) if (!isOccupied(next)) subtract(flows, ports[next.port]);
    return intersect(flows, this.carried[index]);
  }

  injectedAt(node: number): Bits {
    const flows = new Int32Array(this.words);
    for (const type of this.ofType.keys()) {
      if (!this.sends[type].has(node)) continue;
      if (type === this.ofType.length - 1) unite(flows, this.ofType[type]);
      else
        for (const to of receiversOf(this.roles, type))
          if (to !== node) add(flows, this.flowOf(type, node, to));
    }
    return subtract(flows, this.ending[node]);
  }

  sourcesOf(flow: number): readonly number[] {
    const { type, destination, sender } = this.flows[flow];
    return sender === undefined
      ? sendersOf(this.roles, type).filter((node) => node !== destination)
      : [sender];
  }

  /** What the routing function is asked for a flow at a place: at its destination, to route the answer. */
  situation({ node, arrivedBy }: Place, flow: number): Situation {
    const { type, destination, sender } = this.flows[flow];
    const { types } = this.network;
    if (node !== destination || sender === undefined)
      return { node, arrivedBy, destination, type: types[type] };
    return { node, destination: sender, type: types[type + 1] };
  }

  private async tabulate(job: Breather): Promise<void> {
    const tabulator = new Tabulator(this.routing);
    const { width } = this.topology;
    let offset = 0;
    for (const [index, type] of this.network.types.entries()) {
      const targets = Int32Array.from(members(this.ofType[index]), (flow) => this.flows[flow].destination);
      const coordinates = {
        columns: targets.map((node) => node % width),
        rows: targets.map((node) => node / width),
      };
      for (const { index, node, arrivedBy, ports, failing } of this.places) {
        const rows = [...ports, failing];
        tabulator.tabulate({ node, arrivedBy, type }, coordinates, (start, end, chosen) => {
          for (let rest = chosen; rest !== 0; rest &= rest - 1) {
            addRange(rows[31 - Math.clz32(rest & -rest)], offset + start, offset + end);
          }
        });
        if (index % PLACES_PER_BREATH === 0) await job.breathe();
      }
      offset += targets.length;
    }
    for (const node of this.topology.nodes) this.answer(node);
  }

  /** At their destination flows are not routed on, but wait for the first hops of their answers. */
  private answer(node: number): void {
    const rowsOf = ({ ports, failing }: Place): Bits[] => [...ports, failing];
    const injected = rowsOf(this.places[node]);
    const answered = [...members(this.ending[node])].filter((flow) => this.flows[flow].sender !== undefined);
    for (const place of this.placesAt[node]) {
      for (const [k, row] of rowsOf(place).entries()) {
        subtract(row, this.ending[node]);
        for (const flow of answered) {
          const { type, sender } = this.flows[flow];
          if (has(injected[k], this.flowOf(type + 1, node, sender as number))) add(row, flow);
        }
      }
    }
  }

  /** The flow of the messages of a type from one node to another. */
  flowOf(type: number, source: number, destination: number): number {
    const precedes = (flow: Flow): boolean =>
      (flow.type - type || flow.destination - destination || (flow.sender ?? source) - source) < 0;
    let [low, high] = [0, this.flows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (precedes(this.flows[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private spread({ node, ports, present }: Place, wake: (place: number) => void): void {
    const ending = this.ending[node];
    for (const { index, port } of this.topology.leaving[node]) {
      const [allowed, carried, there] = [ports[port], this.carried[index], this.after[index].present];
      let news = 0;
      for (let word = 0; word < present.length; word++) {
        const flows = present[word] & allowed[word] & ~ending[word];
        news |= flows & ~there[word];
        carried[word] |= flows;
        there[word] |= flows;
      }
      if (news !== 0) wake(this.after[index].index);
    }
  }
}

function refuseIfHuge(sets: number, flows: number): void {
  const megabytes = Math.round((sets * wordsFor(flows) * 4 + flows * 64) / 2 ** 20);
  if (megabytes <= MAX_MEGABYTES) return;
  throw new LimitError(
    `The routing table of this network would take ${megabytes} MB, and the limit is ${MAX_MEGABYTES} MB.`,
  );
}

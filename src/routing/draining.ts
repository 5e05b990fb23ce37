// Removes the channels that are sure to drain. For packet switching, what is left is a deadlock (Verbeek,
// "Formal Verification of On-Chip Communication Fabrics", theorem 6.1). For wormhole switching it is one if
// worms may overlap (theorem 7.2), so it is only a possible deadlock.
import { type Bits, emptySets, intersect, meets, members, narrow, subtract, unite } from './bits.ts';
import type { Network } from './network.ts';
import type { RouteTable } from './route-table.ts';
import type { Channel } from './topology.ts';
import { type Breather, settle } from './worklist.ts';

export interface Residue {
  /** The channels that drain, each relying only on those before it. */
  readonly order: readonly number[];
  readonly suspects: readonly Channel[];
  /** For each place, the flows that can be blocked there or, as worms, further on. */
  readonly stuck: readonly Bits[];
}

export interface Assumptions {
  /** Channels that are known to drain. */
  readonly drained?: readonly number[];
  /** Channels that other traffic may hold for ever. */
  readonly held?: ReadonlySet<number>;
  /** Only these flows are present, and their destinations consume them without answering. */
  readonly flows?: Bits;
}

/** Needs a livelock-free routing: no flow can then support itself, so one greatest fixed point does it. */
export async function drain(
  table: RouteTable,
  switching: Network['switching'],
  job: Breather,
  { drained = [], held, flows }: Assumptions = {},
): Promise<Residue> {
  const { places, after, carried, ending, topology, words } = table;
  const order = [...drained];
  const suspect = new Uint8Array(topology.channels.length).fill(1);
  for (const channel of drained) suspect[channel] = 0;
  const stuck = emptySets(places.length, words);
  for (const { index, node, ports, present } of places) {
    for (const allowed of ports) unite(stuck[index], allowed);
    intersect(stuck[index], present);
    if (flows) subtract(intersect(stuck[index], flows), ending[node]);
  }

  const kept = new Int32Array(words);
  await settle(table.sweeps, job, (index, wake) => {
    const { node, ports } = places[index];
    const [leaving, arrived] = [topology.leaving[node], ending[node]];
    kept.fill(-1);
    for (const next of leaving) if (!suspect[next.index]) subtract(kept, ports[next.port]);
    for (const next of switching === 'wormhole' ? leaving : []) {
      if (!suspect[next.index]) continue;
      const [allowed, there] = [ports[next.port], stuck[after[next.index].index]];
      for (let word = 0; word < words; word++) kept[word] |= allowed[word] & there[word] & ~arrived[word];
    }
    const narrowed = narrow(stuck[index], kept);
    for (const channel of table.into(places[index])) {
      if (!suspect[channel.index]) continue;
      const drains = !held?.has(channel.index) && !meets(carried[channel.index], stuck[index]);
      if (drains) {
        suspect[channel.index] = 0;
        order.push(channel.index);
      }
      if (drains || narrowed) for (const place of table.placesAt[channel.from]) wake(place.index);
    }
  });
  return { order, suspects: topology.channels.filter(({ index }) => suspect[index]), stuck };
}

/** The flows that can be stuck in a channel. */
export function stuckIn({ carried, after }: RouteTable, { stuck }: Residue, { index }: Channel): number[] {
  return [...members(intersect(carried[index].slice(), stuck[after[index].index]))];
}

/** Whether there are no more than so many pairs of a suspect and a flow that can be stuck in it. */
export function isWithin(table: RouteTable, residue: Residue, limit: number): boolean {
  let pairs = 0;
  return residue.suspects.every((channel) => {
    pairs += stuckIn(table, residue, channel).length;
    return pairs <= limit;
  });
}

// A quick lower bound on the worms of a deadlock. Each worm holds a channel that another waits for, so a deadlock
// contains a cycle of "a worm through this channel can wait for that one", with a different worm for each step.
import { has } from './bits.ts';
import { type Residue, stuckIn } from './draining.ts';
import type { RouteTable } from './route-table.ts';
import type { Channel } from './topology.ts';
import type { Breather } from './worklist.ts';

/** The length of the shortest such cycle, or `most` if that is less. */
export async function leastWorms(
  table: RouteTable,
  residue: Residue,
  most: number,
  job: Breather,
): Promise<number> {
  const awaited = await awaitedSets(table, residue, job);
  const successors = awaited.map((set) =>
    [...set.toString(2)].reverse().flatMap((bit, k) => (bit === '1' ? [k] : [])),
  );
  let within = awaited;
  for (let steps = 1; steps < most; steps++) {
    if (within.some((set, k) => (set >> BigInt(k)) & 1n)) return steps;
    const known = within;
    within = successors.map((next, k) => next.reduce((set, other) => set | known[other], known[k]));
    await job.breathe();
  }
  return most;
}

/** For each suspect, the suspects that a worm through it can wait for, as a bit for each. */
async function awaitedSets(table: RouteTable, residue: Residue, job: Breather): Promise<bigint[]> {
  const bitOf = new Map(residue.suspects.map((channel, k) => [channel, 1n << BigInt(k)]));
  const known = new Map<number, bigint>();
  const awaited = (channel: Channel, flow: number): bigint => {
    const place = table.after[channel.index];
    if (!bitOf.has(channel) || !has(residue.stuck[place.index], flow)) return 0n;
    const key = flow * table.places.length + place.index;
    let set = known.get(key);
    if (set === undefined) {
      const next = table.next(place, flow).map((hop) => bitOf.get(hop) ?? 0n);
      const here = next.includes(0n) ? 0n : next.reduce((a, b) => a | b);
      set = table.onward(place, flow).reduce((all, hop) => all | awaited(hop, flow), here);
      known.set(key, set);
    }
    return set;
  };
  const sets: bigint[] = [];
  for (const channel of residue.suspects) {
    sets.push(stuckIn(table, residue, channel).reduce((all, flow) => all | awaited(channel, flow), 0n));
    await job.breathe();
  }
  return sets;
}

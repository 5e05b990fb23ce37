// A direct search for the commonest deadlock: a ring of worms, each waiting for nothing but the tail of the next.
// It is quick and incomplete, so it can find a deadlock but never rule one out.
import { append } from '../language/multimap.ts';
import { type Bits, intersect, isEmpty, subtract, unite } from './bits.ts';
import type { Residue } from './draining.ts';
import type { Knot, Path } from './knots.ts';
import type { RouteTable } from './route-table.ts';
import type { Channel } from './topology.ts';
import { type Witness, witnessOf } from './witness.ts';
import type { Breather } from './worklist.ts';

const MAX_SUSPECTS = 2500;
const MAX_WORMS = 12;
const STEPS_PER_TAIL = 3000;

/** For each tail, a shortest worm that waits for each channel. */
type Worms = ReadonlyMap<Channel, ReadonlyMap<Channel, Path>>;

/** Tries the smaller rings first. */
export async function findRing(
  table: RouteTable,
  residue: Residue,
  limit: number,
  job: Breather,
): Promise<Witness | undefined> {
  if (residue.suspects.length > MAX_SUSPECTS) return undefined;
  const worms = new Map<Channel, Map<Channel, Path>>();
  const waiters = new Map<Channel, Channel[]>();
  const suspects = new Set(residue.suspects);
  for (const tail of suspects) {
    const paths = wormsFrom(table, residue, suspects, tail);
    worms.set(tail, paths);
    for (const awaited of paths.keys()) append(waiters, awaited, tail);
    await job.breathe();
  }
  for (let size = 1; size <= Math.min(limit, MAX_WORMS); size++) {
    for (const start of suspects) {
      const ring = ringThrough(start, size, worms, stepsTo(start, size, waiters));
      const witness = ring && witnessOf(table, ring);
      if (witness) return witness;
      await job.breathe();
    }
  }
  return undefined;
}

function wormsFrom(
  table: RouteTable,
  { stuck }: Residue,
  suspects: ReadonlySet<Channel>,
  tail: Channel,
): Map<Channel, Path> {
  const found = new Map<Channel, Path>();
  const seen = new Map<Channel, Bits>();
  const queue: [Path, Bits][] = [[[tail], table.carried[tail.index]]];
  for (const [path, flows] of queue) {
    const { index, node, ports } = table.after[path[path.length - 1].index];
    for (const next of table.topology.leaving[node].filter((channel) => suspects.has(channel))) {
      const going = intersect(intersect(flows.slice(), stuck[index]), ports[next.port]);
      if (!found.has(next)) {
        const bound = ports.reduce(
          (rest, other, port) => (port === next.port ? rest : subtract(rest, other)),
          going.slice(),
        );
        if (!isEmpty(bound)) found.set(next, path);
      }
      const known = seen.get(next) ?? new Int32Array(table.words);
      if (isEmpty(subtract(subtract(going, known), table.ending[node]))) continue;
      seen.set(next, unite(known, going));
      queue.push([[...path, next], going]);
    }
  }
  return found;
}

/** How many worms it takes from each tail to `start`. A ring is sought from its first channel only. */
function stepsTo(
  start: Channel,
  size: number,
  waiters: ReadonlyMap<Channel, readonly Channel[]>,
): Map<Channel, number> {
  const steps = new Map([[start, 0]]);
  for (const [channel, count] of steps) {
    if (count === size - 1) break;
    for (const tail of waiters.get(channel) ?? [])
      if (tail.index > start.index && !steps.has(tail)) steps.set(tail, count + 1);
  }
  return steps;
}

function ringThrough(
  start: Channel,
  size: number,
  worms: Worms,
  steps: ReadonlyMap<Channel, number>,
): Knot | undefined {
  let budget = STEPS_PER_TAIL;
  const extend = (ring: Knot, tail: Channel): Knot | undefined => {
    const held = new Set(ring.flat());
    for (const [awaited, path] of worms.get(tail) ?? []) {
      if ((steps.get(awaited) ?? size) >= size - ring.length || budget-- <= 0) continue;
      if (path.some((channel) => held.has(channel))) continue;
      const found = awaited === start ? [...ring, path] : extend([...ring, path], awaited);
      if (found) return found;
    }
    return undefined;
  };
  return extend([], start);
}

// Knots: disjoint paths that messages can hold so that every head waits for held channels only.
import { type Bits, intersect, isEmpty, subtract } from './bits.ts';
import type { RouteTable } from './route-table.ts';
import { type Channel, distancesTo } from './topology.ts';

/** From tail to head. */
export type Path = readonly Channel[];
export type Knot = readonly Path[];

/** The flows that can lie along a path with their head blocked. */
export function flowsAlong(table: RouteTable, path: Path, held: ReadonlySet<Channel>): Bits {
  const flows = table.blocked(path[path.length - 1], (channel) => held.has(channel));
  for (const [k, { from, port }] of path.entries()) {
    if (k > 0) subtract(intersect(flows, table.after[path[k - 1].index].ports[port]), table.ending[from]);
  }
  return intersect(flows, table.carried[path[0].index]);
}

/** Cuts off the tails, and the whole worms, that nothing waits for. */
export function tighten(table: RouteTable, knot: Knot): Knot {
  const paths = knot.map((path) => [...path]);
  const held = new Set(knot.flat());
  const holds = (): boolean =>
    held.size > 0 && paths.every((path) => path.length === 0 || !isEmpty(flowsAlong(table, path, held)));
  for (let size = 0; size !== held.size; ) {
    size = held.size;
    for (const path of paths) {
      for (let tail = path.shift(); tail; tail = path.shift()) {
        held.delete(tail);
        if (holds()) continue;
        held.add(tail);
        path.unshift(tail);
        break;
      }
    }
  }
  return paths.filter((path) => path.length > 0);
}

/** Makes one worm of two wherever one flow can lie along both. */
export function lengthen(table: RouteTable, knot: Knot): Knot {
  const held = new Set(knot.flat());
  const byTail = new Map(knot.map((path) => [path[0], path]));
  for (const [tail, start] of byTail) {
    const continuations = (path: Path): Path[] =>
      table.topology.leaving[path[path.length - 1].to].flatMap((next) => {
        const ahead = next === tail ? undefined : byTail.get(next);
        return ahead && !isEmpty(flowsAlong(table, [...path, ...ahead], held)) ? [ahead] : [];
      });
    for (let path = start, [ahead] = continuations(path); ahead; [ahead] = continuations(path)) {
      path = [...path, ...ahead];
      byTail.set(tail, path).delete(ahead[0]);
    }
  }
  return [...byTail.values()];
}

/** From channels that packets can all block, a knot near `node` that has none to spare. */
export function packetKnot(table: RouteTable, suspects: readonly Channel[], node: number): Knot {
  const held = new Set(suspects);
  const isHeld = (channel: Channel): boolean => held.has(channel);
  const distances = distancesTo(table.topology, node).map((hops) =>
    Math.min(hops, table.topology.nodes.length),
  );
  const distance = ({ from, to }: Channel): number => distances[from] + distances[to];
  const needed = new Set<Channel>();
  for (const candidate of suspects.toSorted((a, b) => distance(b) - distance(a))) {
    const freed = held.delete(candidate) ? [candidate] : [];
    for (const channel of freed) {
      if (needed.has(channel)) break;
      for (const behind of table.topology.entering[channel.from]) {
        if (held.has(behind) && isEmpty(table.blocked(behind, isHeld)) && held.delete(behind))
          freed.push(behind);
      }
    }
    if (held.size > 0 && !freed.some((channel) => needed.has(channel))) continue;
    needed.add(candidate);
    for (const channel of freed) held.add(channel);
  }
  return suspects.filter(isHeld).map((channel) => [channel]);
}

// The dependency graph: an arc from each channel to those that a message in it may wait for.
import { meets } from './bits.ts';
import type { RouteTable } from './route-table.ts';

/** The successors of each channel. */
export type Dependencies = readonly (readonly number[])[];

export function dependenciesOf({ topology, after, carried }: RouteTable): Dependencies {
  return topology.channels.map(({ index, to }) =>
    topology.leaving[to]
      .filter(({ port }) => meets(carried[index], after[index].ports[port]))
      .map((c) => c.index),
  );
}

/** The channels that lead into no cycle, each after all its successors. */
export function acyclicPart(graph: Dependencies): number[] {
  const waiting = graph.map((successors) => successors.length);
  const predecessors = graph.map((): number[] => []);
  for (const [channel, successors] of graph.entries()) {
    for (const successor of successors) predecessors[successor].push(channel);
  }
  const order = [...graph.keys()].filter((channel) => waiting[channel] === 0);
  for (const channel of order) {
    for (const predecessor of predecessors[channel])
      if (--waiting[predecessor] === 0) order.push(predecessor);
  }
  return order;
}

/** Some cycle, with no shorter one through its first channel. It is empty if the graph has none. */
export function findCycle(graph: Dependencies): number[] {
  const acyclic = new Set(acyclicPart(graph));
  const isCyclic = (channel: number): boolean => !acyclic.has(channel);
  const visited = new Set<number | undefined>();
  let start = [...graph.keys()].find(isCyclic);
  for (; start !== undefined && !visited.has(start); start = graph[start].find(isCyclic)) visited.add(start);
  const paths = new Map(start === undefined ? [] : [[start, [start]]]);
  for (const [channel, path] of paths) {
    for (const successor of graph[channel]) {
      if (successor === start) return path;
      if (!paths.has(successor)) paths.set(successor, [...path, successor]);
    }
  }
  return [];
}

// Strongly connected components, by Tarjan's algorithm with an explicit stack.
import { append } from '../language/multimap.ts';

/** Numbers each node's component. An edge never leads to a higher number, so bottom components come first. */
export function components(size: number, successors: (node: number) => ArrayLike<number>): Int32Array {
  const component = new Int32Array(size).fill(-1);
  const order = new Int32Array(size);
  const low = new Int32Array(size);
  const unassigned: number[] = [];
  const calls: { node: number; edges: ArrayLike<number>; next: number }[] = [];
  let visited = 0;
  let found = 0;

  const enter = (node: number): void => {
    order[node] = low[node] = ++visited;
    unassigned.push(node);
    calls.push({ node, edges: successors(node), next: 0 });
  };

  for (let root = 0; root < size; root++) {
    if (order[root] === 0) enter(root);
    while (calls.length > 0) {
      const call = calls[calls.length - 1];
      const { node, edges } = call;
      if (call.next < edges.length) {
        const target = edges[call.next];
        if (order[target] === 0) {
          enter(target);
          continue;
        }
        if (component[target] < 0) low[node] = Math.min(low[node], low[target]);
        call.next++;
        continue;
      }
      calls.pop();
      if (low[node] !== order[node]) continue;
      while (component[node] < 0) component[unassigned.pop() as number] = found;
      found++;
    }
  }
  return component;
}

/** The nodes of each component that has a cycle. */
export function cycles(size: number, successors: (node: number) => readonly number[]): number[][] {
  const component = components(size, successors);
  const members = new Map<number, number[]>();
  for (let node = 0; node < size; node++) {
    if (successors(node).some((target) => component[target] === component[node]))
      append(members, component[node], node);
  }
  return [...members.values()];
}

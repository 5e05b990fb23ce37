// A cycle of the circuit is a tick, and a slow part acts only on some. These make conditions speak of its own cycles.
import { type Signal, TRUE } from '../circuit/circuit.ts';
import { clockChannelOf } from '../netlist/domains.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { NetPart } from '../netlist/netlist.ts';
import type { Condition } from './cycles.ts';

export function edgeOf({ edges }: Fabric, part: NetPart): Signal {
  return edges[clockChannelOf(part)] ?? TRUE;
}

/** Between two edges it keeps the value that it had on the first. */
export function held(condition: Condition, edge: Signal): Condition {
  if (edge === TRUE) return condition;
  return (c) => {
    const last = c.register('held');
    const value = c.mux(edge, condition(c), last.signal);
    c.drive(last.next, value);
    return value;
  };
}

/** The ticks on which signals of these clocks are judged: each edge, once all of them have a value. */
export function anyEdge(edges: readonly Signal[]): Condition {
  const distinct = [...new Set(edges)];
  if (distinct.length <= 1) return () => distinct[0] ?? TRUE;
  return (c) => c.and(c.or(...distinct), ...distinct.map((edge) => held(() => TRUE, edge)(c)));
}

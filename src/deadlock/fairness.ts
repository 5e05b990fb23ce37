// What makes a run fair, and what it is for a packet to wait, as signals.

import type { CircuitBuilder } from '../circuit/builder.ts';
import { type Choice, type Signal, TRUE } from '../circuit/circuit.ts';
import { clockChannelOf } from '../netlist/domains.ts';
import type { Fabric } from '../netlist/lower.ts';

/** If the request is high again and again, so must the response be. */
export type Duty = readonly [request: Signal, response: Signal];

export function isEagerness({ role }: Choice): boolean {
  return role === 'offer' || role === 'ready';
}

/** A source or sink does not idle for ever. Any other choice keeps taking each value that keeps being open to it. */
export function dutiesOf(c: CircuitBuilder, { netlist, edges }: Fabric, choice: Choice): Duty[] {
  const { range, signal, among, part } = choice;
  // A choice on an edge that slips has no effect.
  const matters = c.and(choice.matters, edges[clockChannelOf(netlist.parts[part])] ?? TRUE);
  if (isEagerness(choice)) return [[matters, c.and(matters, c.not(c.is(signal, 0)))]];
  return Array.from({ length: range }, (_, value) => {
    const open = c.and(matters, among?.[value] ?? TRUE);
    return [open, c.and(open, c.is(signal, value))];
  });
}

/** The duties of a fair run. A state machine or a load balancer owes none. */
export function owedDuties(c: CircuitBuilder, fabric: Fabric): Duty[] {
  return fabric.circuit.choices.flatMap((choice) =>
    choice.role === 'option' ? [] : dutiesOf(c, fabric, choice),
  );
}

/** The channel is blocked, or between two edges of its clock. */
export function waitingOn(c: CircuitBuilder, { channels, edges }: Fabric, channel: number): Signal {
  const { irdy, trdy } = channels[channel];
  return c.or(c.and(irdy, c.not(trdy)), c.not(edges[channel]));
}

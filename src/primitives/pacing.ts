// The circuits that hold a source to its arrival curve, a sink to its service curve, and either to a delay.
import type { CircuitBuilder } from '../circuit/builder.ts';
import { FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import type { Arrival, Service } from './curves.ts';
import { type Demand, indices, type Site } from './primitive.ts';

/** High once `waiting` has been high for `limit` cycles since `served` last was. */
export function overdue({ c, name }: Site, limit: number, waiting: Signal, served: Signal): Signal {
  if (limit === 0) return TRUE;
  const waited = c.register(`${name}.waited`, limit);
  const due = c.is(waited.signal, limit);
  c.drive(waited.next, c.mux(served, FALSE, c.add(waited.signal, c.and(waiting, c.not(due)))));
  return due;
}

/**
 * A leaky bucket that pays for each offer as it starts. Packets that are released behind a blocked
 * offer are not counted apart: they raise the level beyond the burst, until the source next idles.
 */
export function bucket(
  { c, name, outputs: [o] }: Site,
  { unit, burst, rate, backlog }: Arrival,
  held: Signal,
): { allowed: Signal; saturated: Signal } {
  const running = c.register(`${name}.running`);
  const level = c.register(`${name}.level`, burst + backlog, burst);
  const filled = c.add(level.signal, c.constant(rate));
  const left = c.subtract(filled, amount(c, c.and(o.irdy, c.not(held)), unit));
  const brim = c.mux(o.irdy, c.constant(burst + backlog), c.constant(burst));
  const spills = c.less(brim, left);
  c.drive(level.next, c.mux(spills, brim, left));
  c.drive(running.next, TRUE);
  return {
    allowed: c.and(running.signal, c.not(c.less(filled, c.constant(unit)))),
    saturated: c.and(o.irdy, spills),
  };
}

/**
 * Whether the service curve demands a transfer now. With R arrivals, the sink must have consumed
 * G(t - delay), rounded up, where G(t) = min(G(t - 1) + rate, R(t)). The register `lag` is R - G.
 */
export function owed(site: Site, service: Service, demand: Demand): { due: Signal; saturated: Signal } {
  const { c, name } = site;
  const { unit, delay, rate, credit } = service;
  const { arrives, count, size } = demand.queue ?? standInQueue(site, demand.waiting);
  const recent = indices(delay).map((k) => c.register(`${name}.arrived${k}`));
  for (const [k, { next }] of recent.entries()) c.drive(next, recent[k - 1]?.signal ?? arrives);

  const limit = size * unit + credit;
  const lag = c.register(`${name}.lag`, limit);
  const lagAfter = (arrival: Signal): Signal =>
    c.subtract(c.add(lag.signal, amount(c, arrival, unit)), c.constant(rate));
  const grown = lagAfter(recent.at(-1)?.signal ?? arrives);
  const saturated = c.less(c.constant(limit), grown);
  c.drive(lag.next, c.mux(saturated, c.constant(limit), grown));

  // Without a delay a packet can be due as it arrives, but it cannot leave a queue in that cycle.
  const atOnce = delay === 0 && !demand.queue;
  const matured = recent.slice(0, -1).reduce((rest, { signal }) => c.subtract(rest, signal), count);
  const packets = atOnce ? TRUE : matured;
  const inUnits = c.table(packets, new Map(indices(size + 1).map((k) => [k, k * unit])));
  return { due: c.less(delay > 0 || atOnce ? grown : lagAfter(FALSE), inUnits), saturated };
}

/** A sink with no queue before it counts each packet from the cycle in which it starts to wait. */
function standInQueue({ c, name, inputs: [i] }: Site, waiting: Signal): NonNullable<Demand['queue']> {
  const pending = c.register(`${name}.pending`);
  c.drive(pending.next, c.and(c.or(pending.signal, waiting), c.not(c.and(i.irdy, i.trdy))));
  return { arrives: c.and(waiting, c.not(pending.signal)), count: pending.signal, size: 1 };
}

function amount(c: CircuitBuilder, packet: Signal, unit: number): Signal {
  return c.mux(packet, c.constant(unit), FALSE);
}

// Lowers the clock domains: a cycle of the circuit is one common tick, and each domain has an edge on some ticks.
import { type CircuitBuilder, type Clock, EVERY_TICK } from '../circuit/builder.ts';
import { FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import type { Domain } from '../document/diagram.ts';
import type { ChannelSignals } from '../primitives/primitive.ts';
import { crossingOf } from './domains.ts';
import type { Netlist } from './netlist.ts';

/** For each channel, its domain's clock. */
export function lowerClocks(
  c: CircuitBuilder,
  netlist: Netlist,
  signals: readonly ChannelSignals[],
): Clock[] {
  const { channels, parts } = netlist;
  const pausible = parts.filter(
    (part) =>
      crossingOf(part) === 'pausible' && channels[part.inputs[0]].domain !== channels[part.outputs[0]].domain,
  );
  const pausing = (domain: Domain): typeof pausible =>
    pausible.filter(({ outputs }) => channels[outputs[0]].domain === domain);
  const running = [...new Set(channels.map(({ domain }) => domain))].filter(
    (domain) => domain.period > 1 || pausing(domain).length > 0,
  );
  const countdowns = new Map(
    running.map((domain) => [
      domain,
      c.register(`${domain.name}.countdown`, Math.max(1, domain.period - 1), domain.phase % domain.period),
    ]),
  );
  const due = (domain: Domain): Signal => c.is(countdowns.get(domain)?.signal ?? FALSE, 0);

  /** A reader's edge that meets an offered write may slip by one tick, once, and takes the later edges with it. */
  const slip = (domain: Domain): Signal => {
    const syncs = pausing(domain);
    if (syncs.length === 0) return FALSE;
    const slipped = c.register(`${domain.name}.slipped`);
    const writing = syncs.map(({ inputs: [input] }) =>
      c.and(due(channels[input].domain), signals[input].irdy),
    );
    const able = c.and(due(domain), c.not(slipped.signal), c.or(...writing));
    const label = { name: `${domain.name}.slip`, role: 'slip', part: syncs[0].index } as const;
    c.drive(slipped.next, c.and(able, c.choice(label, 2, able)));
    return slipped.next;
  };

  const clocks = new Map<Domain, Clock>();
  for (const [domain, countdown] of countdowns) {
    const edge = c.and(due(domain), c.not(slip(domain)));
    c.drive(countdown.next, c.mux(edge, c.constant(domain.period - 1), c.subtract(countdown.signal, TRUE)));
    clocks.set(domain, { edge, due: due(domain) });
  }
  return channels.map(({ domain }) => clocks.get(domain) ?? EVERY_TICK);
}

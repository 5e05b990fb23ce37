// Lowers a netlist to its clocked circuit.

import { CircuitBuilder, type Clock, EVERY_TICK } from '../circuit/builder.ts';
import { type Circuit, FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import type { ChannelSignals, Lowered, Probes } from '../primitives/primitive.ts';
import { lowerClocks } from './clocks.ts';
import { demandOn } from './demand.ts';
import { clockChannelOf } from './domains.ts';
import { FiringSearch } from './firings.ts';
import type { Netlist, NetPart } from './netlist.ts';
import { type LoweredJunction, lowerRendezvous, type Surroundings } from './rendezvous.ts';
import { MoveTables } from './tables.ts';

/** A netlist with its circuit, and the signals that stand for its channels and parts. */
export interface Fabric {
  readonly netlist: Netlist;
  readonly circuit: Circuit;
  /** `irdy` and `trdy` are low between the edges of their clock. `data` means something only while `irdy` is high. */
  readonly channels: readonly ChannelSignals[];
  /** For each channel, the signal that is high on its clock's edges. */
  readonly edges: readonly Signal[];
  readonly probes: readonly Probes[];
}

export function lower(netlist: Netlist): Fabric {
  const c = new CircuitBuilder();
  const channels = netlist.channels.map(() => ({ irdy: c.wire(), trdy: c.wire(), data: c.wire() }));
  const clocks = lowerClocks(c, netlist, channels);
  const edges = clocks.map(({ edge }) => edge);
  const clockOf = (part: number): Clock => clocks[clockChannelOf(netlist.parts[part])] ?? EVERY_TICK;
  const states = netlist.parts.map(({ index, name, states }) =>
    states.length > 1
      ? c.clockedBy(clockOf(index), () => c.register(`${name}.state`, states.length - 1))
      : undefined,
  );
  const stateOf = (part: number): Signal => states[part]?.signal ?? FALSE;
  const around = { c, netlist, channels, edges, stateOf, search: new FiringSearch(netlist) };
  const inRendezvous = new Map(
    netlist.rendezvous.flatMap((region) => [
      ...c.clockedBy(clockOf(region[0]), () => lowerRendezvous(around, region)),
    ]),
  );

  const counts = netlist.parts.map(() => c.wire());
  const probes = netlist.parts.map((part): Probes => {
    const clock = clockOf(part.index);
    const lowered = inRendezvous.get(part.index) ?? c.clockedBy(clock, () => lowerPart(around, part, counts));
    const { trdy, irdy, data, nextState, taken, ...probed } = lowered;
    drivePorts(around, part, lowered);
    c.drive(counts[part.index], probed.count ?? FALSE);
    const state = states[part.index];
    if (state) c.drive(state.next, nextState ?? state.signal);
    return {
      ...probed,
      ...(taken && { taken: taken.map((option) => c.and(option, clock.edge)) }),
      ...(part.states.length > 0 && { state: stateOf(part.index) }),
    };
  });

  const onEdges = channels.map(({ irdy, trdy, data }, k) => ({
    irdy: c.and(irdy, edges[k]),
    trdy: c.and(trdy, edges[k]),
    data,
  }));
  const { circuit, final } = c.finish(
    [...onEdges, ...probes, edges].flatMap((signals) => Object.values(signals).flat()),
  );
  return {
    netlist,
    circuit,
    channels: onEdges.map((signals) => renumber(signals, final)),
    edges: edges.map(final),
    probes: probes.map((signals) => renumber(signals, final)),
  };
}

function drivePorts(
  { c, netlist, channels }: Surroundings,
  part: NetPart,
  { irdy, trdy, data }: Lowered,
): void {
  for (const [port, channel] of part.inputs.entries()) c.drive(channels[channel].trdy, trdy[port]);
  for (const [port, channel] of part.outputs.entries()) {
    const { colours } = netlist.channels[channel];
    // A channel that no colour reaches never offers, and one with a single colour needs no data path.
    c.drive(channels[channel].irdy, colours.length > 0 ? irdy[port] : FALSE);
    c.drive(channels[channel].data, colours.length > 1 ? data[port] : c.constant(colours[0] ?? 0));
  }
}

function lowerPart(around: Surroundings, part: NetPart, counts: readonly Signal[]): LoweredJunction {
  const { c, netlist, channels, edges, stateOf } = around;
  const { name, index, behaviour } = part;
  const tables = new MoveTables(c, netlist, part, (channel) => channels[channel].data, stateOf(index));
  const inputs = part.inputs.map((channel) => channels[channel]);
  const outputs = part.outputs.map((channel) => channels[channel]);
  const lowered = behaviour.lower({
    c,
    name,
    inputs,
    outputs,
    colours: netlist.channels[part.outputs[0]]?.colours ?? [],
    initial: part.initial,
    edges: { input: edges[part.inputs[0]] ?? TRUE, output: edges[part.outputs[0]] ?? TRUE },
    label: (role) => ({ name: `${name}.${role}`, role, part: index }),
    demand: () => demandOn(around, part.inputs[0], counts),
    accepts: tables.accepts,
    result: tables.result,
  });
  if (behaviour.role !== 'junction') return lowered;
  const taken =
    lowered.taken ??
    behaviour.options.map(({ reads: [port] }) => c.and(inputs[port].irdy, inputs[port].trdy));
  if (part.states.length <= 1) return { ...lowered, taken };
  return {
    ...lowered,
    taken,
    nextState: c.select(
      taken,
      taken.map((_, option) => tables.nextState(option)),
      stateOf(index),
    ),
  };
}

/** Maps every signal in a bundle of signals and lists of signals. */
export function renumber<Bundle extends object>(bundle: Bundle, final: (signal: Signal) => Signal): Bundle {
  const entries = Object.entries(bundle) as [string, Signal | Signal[]][];
  return Object.fromEntries(
    entries.map(([key, value]) => [key, Array.isArray(value) ? value.map(final) : final(value)]),
  ) as Bundle;
}

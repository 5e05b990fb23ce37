// Lowers a netlist to its clocked circuit.
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, FALSE, type Signal } from '../circuit/circuit.ts';
import type { ChannelSignals, Probes } from '../primitives/primitive.ts';
import { demandOn } from './demand.ts';
import { FiringSearch } from './firings.ts';
import type { Netlist, NetPart } from './netlist.ts';
import { type LoweredJunction, lowerRendezvous, type Surroundings } from './rendezvous.ts';
import { MoveTables } from './tables.ts';

/** A netlist with its circuit, and the signals that stand for its channels and parts. */
export interface Fabric {
  readonly netlist: Netlist;
  readonly circuit: Circuit;
  /** `data` means something only while `irdy` is high. */
  readonly channels: readonly ChannelSignals[];
  readonly probes: readonly Probes[];
}

export function lower(netlist: Netlist): Fabric {
  const c = new CircuitBuilder();
  const channels = netlist.channels.map(() => ({ irdy: c.wire(), trdy: c.wire(), data: c.wire() }));
  const states = netlist.parts.map(({ name, states }) =>
    states.length > 1 ? c.register(`${name}.state`, states.length - 1) : undefined,
  );
  const stateOf = (part: number): Signal => states[part]?.signal ?? FALSE;
  const around = { c, netlist, channels, stateOf, search: new FiringSearch(netlist) };
  const inRendezvous = new Map(netlist.rendezvous.flatMap((region) => [...lowerRendezvous(around, region)]));

  const counts = netlist.parts.map(() => c.wire());
  const probes = netlist.parts.map((part): Probes => {
    const { trdy, irdy, data, nextState, ...probed } =
      inRendezvous.get(part.index) ?? lowerPart(around, part, counts);
    c.drive(counts[part.index], probed.count ?? FALSE);
    for (const [port, channel] of part.inputs.entries()) c.drive(channels[channel].trdy, trdy[port]);
    for (const [port, channel] of part.outputs.entries()) {
      const { colours } = netlist.channels[channel];
      // A channel that no colour reaches never offers, and one with a single colour needs no data path.
      c.drive(channels[channel].irdy, colours.length > 0 ? irdy[port] : FALSE);
      c.drive(channels[channel].data, colours.length > 1 ? data[port] : c.constant(colours[0] ?? 0));
    }
    const state = states[part.index];
    if (state) c.drive(state.next, nextState ?? state.signal);
    return part.states.length > 0 ? { ...probed, state: stateOf(part.index) } : probed;
  });

  const { circuit, final } = c.finish(
    [...channels, ...probes].flatMap((signals) => Object.values(signals).flat()),
  );
  return {
    netlist,
    circuit,
    channels: channels.map((signals) => renumber(signals, final)),
    probes: probes.map((signals) => renumber(signals, final)),
  };
}

function lowerPart(around: Surroundings, part: NetPart, counts: readonly Signal[]): LoweredJunction {
  const { c, netlist, channels, stateOf } = around;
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

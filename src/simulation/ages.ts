// Measures latency with a shadow data path, on which each packet carries the cycle in which it left its source.
import type { CircuitBuilder } from '../circuit/builder.ts';
import { FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { Netlist, NetPart } from '../netlist/netlist.ts';
import { indices } from '../primitives/primitive.ts';
import type { Sampler } from './compiled/random-loop.ts';
import { descentsOf } from './lineage.ts';

/** The clock counts from 1 to this and round again. A stamp of 0 marks a packet that is not timed. */
const CLOCK_PERIOD = 2 ** 29;

/** For each of `channels`, the age of every timed packet that transfers on it. */
export function sampleAges(c: CircuitBuilder, fabric: Fabric, channels: readonly number[]): Sampler[] {
  const clock = c.register('clock', CLOCK_PERIOD, 1);
  c.drive(clock.next, c.mux(c.is(clock.signal, CLOCK_PERIOD), TRUE, c.add(clock.signal, TRUE)));
  const timed = timedChannels(fabric.netlist);
  const stamps = fabric.channels.map((_, channel) => (timed.has(channel) ? c.wire() : FALSE));
  for (const part of fabric.netlist.parts) {
    for (const output of part.outputs.filter((channel) => timed.has(channel))) {
      const { role } = part.behaviour;
      if (role === 'source') c.drive(stamps[output], clock.signal);
      else if (role === 'queue') c.drive(stamps[output], throughQueue(c, fabric, part, stamps));
      else c.drive(stamps[output], throughJunction(c, fabric, part, output, stamps));
    }
  }
  return channels.map((channel) => {
    const stamp = stamps[channel];
    const now = c.mux(
      c.less(clock.signal, stamp),
      c.add(clock.signal, c.constant(CLOCK_PERIOD)),
      clock.signal,
    );
    return {
      when: c.and(transfers(c, fabric, channel), c.not(c.is(stamp, 0))),
      value: c.subtract(now, stamp),
    };
  });
}

export function transfers(c: CircuitBuilder, { channels }: Fabric, channel: number): Signal {
  return c.and(channels[channel].irdy, channels[channel].trdy);
}

/** Whether its packets are traffic, and not tokens. */
export function injects({ behaviour }: NetPart): boolean {
  return behaviour.role === 'source' && !behaviour.patient && behaviour.mode !== 'dead';
}

/** The channels that traffic can reach. */
export function timedChannels({ parts, channels }: Netlist): Set<number> {
  const reached = new Set(parts.filter(injects).map((part) => part.outputs[0]));
  for (const channel of reached)
    for (const output of parts[channels[channel].to.part].outputs) reached.add(output);
  return reached;
}

function throughQueue(c: CircuitBuilder, fabric: Fabric, part: NetPart, stamps: readonly Signal[]): Signal {
  const { count = FALSE, slots = [] } = fabric.probes[part.index];
  const [push, pop] = [part.inputs[0], part.outputs[0]].map((channel) => transfers(c, fabric, channel));
  const tail = c.subtract(count, pop);
  const held = indices(slots.length).map((k) => c.register(`${part.name}.stamp${k}`, CLOCK_PERIOD));
  for (const [k, { signal, next }] of held.entries()) {
    const shifted = c.mux(pop, held[k + 1]?.signal ?? signal, signal);
    c.drive(next, c.mux(c.and(push, c.is(tail, k)), stamps[part.inputs[0]], shifted));
  }
  return held[0].signal;
}

function throughJunction(
  c: CircuitBuilder,
  fabric: Fabric,
  part: NetPart,
  output: number,
  stamps: readonly Signal[],
): Signal {
  const { taken = [] } = fabric.probes[part.index];
  const descents = descentsOf(part).filter((descent) => descent.output === output);
  const firstTimed = (inputs: readonly number[]): Signal =>
    c.select(
      inputs.map((input) => c.not(c.is(stamps[input], 0))),
      inputs.map((input) => stamps[input]),
    );
  return c.select(
    descents.map(({ option }) => taken[option]),
    descents.map(({ inputs }) => firstTimed(inputs)),
  );
}

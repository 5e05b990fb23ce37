// A test rig: a fabric with its stimulus and its meters, as one circuit whose choices are uniform draws.
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Choice, FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import { type Fabric, renumber } from '../netlist/lower.ts';
import { sampleAges, transfers } from './ages.ts';
import type { Sampler } from './compiled/random-loop.ts';
import { type StimulusOptions, stimulate, unlessSet } from './stimulus.ts';

export interface RigOptions extends StimulusOptions {
  /** Measures the queues' occupancy. */
  readonly occupancy?: boolean;
  /** The channels on which latency is measured. */
  readonly timed?: readonly number[];
  /** Adds a register for each of the fabric's choices. While it is k + 1 the choice is k, whatever the stimulus. */
  readonly steerable?: boolean;
}

/** Its first registers are the fabric's, and the steering registers follow them. */
export interface Rig extends Fabric {
  /** The fabric's own choices, each with the signal that now makes it. */
  readonly decisions: readonly Choice[];
  /** For each channel, high when a packet moves. */
  readonly transfers: readonly Signal[];
  /** By the queue's part. */
  readonly occupancies: ReadonlyMap<number, Sampler>;
  /** By channel. */
  readonly ages: ReadonlyMap<number, Sampler>;
}

export function buildRig(fabric: Fabric, options: RigOptions = {}): Rig {
  const c = new CircuitBuilder(fabric.circuit);
  const choices = c.takeChoices();
  const steering = choices.map((choice) => (options.steerable ? steeringRegister(c, choice) : FALSE));
  for (const [k, value] of stimulate(c, fabric, options).entries())
    c.drive(choices[k].signal, unlessSet(c, steering[k], value));

  const { timed = [] } = options;
  const moves = fabric.channels.map((_, channel) => transfers(c, fabric, channel));
  const ages = timed.length > 0 ? sampleAges(c, fabric, timed) : [];
  const decided = choices.map(({ signal, matters, among = [] }) => ({ signal, matters, among }));
  const bundles = [...fabric.channels, ...fabric.probes, ...ages, ...decided, { moves }, fabric.edges];
  const { circuit, final } = c.finish(bundles.flatMap((signals) => Object.values(signals).flat()));

  const probes = fabric.probes.map((signals) => renumber(signals, final));
  const queues = options.occupancy ? [...probes.entries()] : [];
  return {
    netlist: fabric.netlist,
    circuit,
    channels: fabric.channels.map((signals) => renumber(signals, final)),
    edges: fabric.edges.map(final),
    probes,
    decisions: choices.map((choice, k) => ({ ...choice, ...renumber(decided[k], final) })),
    transfers: moves.map(final),
    occupancies: new Map(
      queues.flatMap(([part, { count }]) =>
        count === undefined ? [] : [[part, { when: TRUE, value: count }]],
      ),
    ),
    ages: new Map(timed.map((channel, k) => [channel, renumber(ages[k], final)])),
  };
}

function steeringRegister(c: CircuitBuilder, { name, range }: Choice): Signal {
  const { signal, next } = c.register(`${name}.steered`, range);
  c.drive(next, signal);
  return signal;
}

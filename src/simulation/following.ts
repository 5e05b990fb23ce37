// Follows one packet, and the copies that forks make of it, from cycle to cycle.
import { FALSE } from '../circuit/circuit.ts';
import { timedChannels } from './ages.ts';
import { descentsOf } from './lineage.ts';
import type { Rig } from './rig.ts';

/** A place in a queue, counted from its head, or a source's offer. */
export interface Spot {
  readonly part: number;
  readonly slot: number;
}

export interface Arrival {
  readonly cycle: number;
  /** A queue that it entered, or the sink or junction that consumed it. */
  readonly part: number;
}

/** Plain data. */
export interface Whereabouts {
  /** Where it is at the start of the cycle. */
  readonly spots: readonly Spot[];
  /** The channels that it crosses in the cycle. */
  readonly crossing: readonly number[];
  readonly arrivals: readonly Arrival[];
}

/** `cycles` are the signals from cycle `first`, in which the packet is at `start`, up to the one that is asked about. */
export function follow(rig: Rig, start: Spot, first: number, cycles: Iterable<Int32Array>): Whereabouts {
  const timed = timedChannels(rig.netlist);
  const arrivals: Arrival[] = [];
  let [spots, cycle] = [[] as Spot[], first];
  let step: Step = { spots: [start], crossing: [], reached: [] };
  for (const values of cycles) {
    arrivals.push(...step.reached.map((part) => ({ cycle: cycle - 1, part })));
    spots = step.spots;
    step = advance(rig, timed, spots, values);
    if (spots.length === 0) break;
    cycle++;
  }
  return { spots, crossing: step.crossing, arrivals };
}

interface Step {
  readonly spots: Spot[];
  readonly crossing: number[];
  readonly reached: number[];
}

function advance(rig: Rig, timed: ReadonlySet<number>, before: readonly Spot[], values: Int32Array): Step {
  const { parts, channels } = rig.netlist;
  const pops = (part: number): number => values[rig.transfers[parts[part].outputs[0]]];
  const moved = before.map(({ part, slot }) => ({ part, slot: slot - pops(part) }));
  const spots = moved.filter(({ slot }) => slot >= 0);
  const crossing = moved.filter(({ slot }) => slot < 0).map(({ part }) => parts[part].outputs[0]);
  const reached: number[] = [];
  for (const channel of crossing) {
    const part = parts[channels[channel].to.part];
    const { count = FALSE, taken = [] } = rig.probes[part.index];
    const onward = descentsOf(part).filter(
      ({ option, inputs }) =>
        values[taken[option]] && channel === (inputs.find((input) => timed.has(input)) ?? inputs[0]),
    );
    crossing.push(...onward.map(({ output }) => output));
    if (onward.length === 0) reached.push(part.index);
    if (part.behaviour.role === 'queue')
      spots.push({ part: part.index, slot: values[count] - pops(part.index) });
  }
  return { spots, crossing, reached };
}

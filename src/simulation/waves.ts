// The signals of a run that are worth recording, for waveforms in files and on the page.
import { type Signal, TRUE } from '../circuit/circuit.ts';
import type { Value } from '../language/values.ts';
import type { Fabric } from '../netlist/lower.ts';

export interface Wave {
  /** The name of its channel, queue or state machine. */
  readonly owner: string;
  /** That of the channel or the part in the netlist. */
  readonly index: number;
  readonly field: 'irdy' | 'trdy' | 'data' | 'occupancy' | 'state';
  readonly signal: Signal;
  /** While this is low the wave has no value. */
  readonly valid: Signal;
  readonly max: number;
  /** What its numbers stand for. */
  readonly values?: readonly Value[];
}

export function wavesOf({ netlist, channels, probes }: Fabric): Wave[] {
  const { palette } = netlist;
  const onChannels = channels.flatMap(({ irdy, trdy, data }, index): Wave[] => {
    const owner = netlist.channels[index].name;
    return [
      { owner, index, field: 'irdy', signal: irdy, valid: TRUE, max: 1 },
      { owner, index, field: 'trdy', signal: trdy, valid: TRUE, max: 1 },
      {
        owner,
        index,
        field: 'data',
        signal: data,
        valid: irdy,
        max: Math.max(0, palette.length - 1),
        values: palette,
      },
    ];
  });
  const inParts = probes.flatMap(({ count, slots = [], state }, index): Wave[] => {
    const { name: owner, states } = netlist.parts[index];
    if (count !== undefined)
      return [{ owner, index, field: 'occupancy', signal: count, valid: TRUE, max: slots.length }];
    if (state === undefined) return [];
    return [
      { owner, index, field: 'state', signal: state, valid: TRUE, max: states.length - 1, values: states },
    ];
  });
  return [...onChannels, ...inParts];
}

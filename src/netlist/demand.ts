// What a sink with a deadline knows of the packets that are waiting for it.
import type { Signal } from '../circuit/circuit.ts';
import type { Demand } from '../primitives/primitive.ts';
import type { NetPart } from './netlist.ts';
import type { Surroundings } from './rendezvous.ts';

/** `counts` has each queue's occupancy, by part. */
export function demandOn(around: Surroundings, channel: number, counts: readonly Signal[]): Demand {
  const { c, channels } = around;
  let feeder = writerOf(around, channel);
  while (feeder.kind === 'function') feeder = writerOf(around, feeder.inputs[0]);
  const waiting = presence(around)(channel).waiting;
  if (feeder.behaviour.role !== 'queue' || feeder.behaviour.crossing) return { waiting };
  const { irdy, trdy } = channels[feeder.inputs[0]];
  const queue = { arrives: c.and(irdy, trdy), count: counts[feeder.index], size: feeder.behaviour.size };
  return { waiting, queue };
}

interface Presence {
  readonly waiting: Signal;
  /** Whether the channel's `irdy` is independent of every `trdy`, and so says it all. */
  readonly steady: boolean;
}

/** A fork or a state machine offers only to a reader that is ready, so there its inputs are asked. */
function presence(around: Surroundings): (channel: number) => Presence {
  const { c, netlist, channels } = around;
  const known = new Map<number, Presence>();
  const derive = (channel: number): Presence => {
    const { index, behaviour, inputs } = writerOf(around, channel);
    const offered = { waiting: channels[channel].irdy, steady: true };
    if (behaviour.role !== 'junction') return offered;
    const blind = behaviour.irdySees === 'none' && !netlist.rendezvous.some((parts) => parts.includes(index));
    if (blind && inputs.every((input) => on(input).steady)) return offered;
    const ways = behaviour.options.filter(({ writes }) =>
      writes.includes(netlist.channels[channel].from.port),
    );
    const supplied = ways.map(({ reads }) => c.and(...reads.map((port) => on(inputs[port]).waiting)));
    return { waiting: c.or(...supplied), steady: false };
  };
  const on = (channel: number): Presence => {
    const found = known.get(channel) ?? derive(channel);
    known.set(channel, found);
    return found;
  };
  return on;
}

function writerOf({ netlist }: Surroundings, channel: number): NetPart {
  return netlist.parts[netlist.channels[channel].from.part];
}

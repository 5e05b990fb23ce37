// What one cycle looks like, as plain data that can be drawn or sent between threads.
import type { Fabric } from '../netlist/lower.ts';
import type { Colour } from '../primitives/primitive.ts';

export type ChannelState = 'idle' | 'transferring' | 'blocked';

export interface ChannelFrame {
  readonly state: ChannelState;
  readonly trdy: boolean;
  /** The colour on offer. */
  readonly colour?: Colour;
}

export interface PartFrame {
  /** A queue's packets, from its head on. */
  readonly packets?: readonly Colour[];
  /** A state machine's index into its part's `states`. */
  readonly state?: number;
  /** The option that a junction takes; for a state machine, the transition. */
  readonly taken?: number;
}

/** Indexed like the netlist's channels and parts. */
export interface Frame {
  readonly channels: readonly ChannelFrame[];
  readonly parts: readonly PartFrame[];
}

/** Reads the signals of a settled cycle. */
export function frameOf(fabric: Pick<Fabric, 'channels' | 'probes'>, values: ArrayLike<number>): Frame {
  const [channelFrame, partFrame] = [sharing<ChannelFrame>(), sharing<PartFrame>()];
  const channels = fabric.channels.map(({ irdy, trdy, data }) => {
    const [ready, colour] = [values[trdy] === 1, values[data]];
    if (!values[irdy]) return channelFrame(-1 - values[trdy], { state: 'idle', trdy: ready });
    return channelFrame(2 * colour + values[trdy], {
      state: ready ? 'transferring' : 'blocked',
      trdy: ready,
      colour,
    });
  });
  const parts = fabric.probes.map(({ count, slots = [], state, taken = [] }): PartFrame => {
    if (count !== undefined) {
      const packets = slots.slice(0, values[count]).map((slot) => values[slot]);
      return partFrame(packets.join(), { packets });
    }
    const option = taken.findIndex((signal) => values[signal] === 1);
    const frame = {
      state: state === undefined ? undefined : values[state],
      taken: option < 0 ? undefined : option,
    };
    return state === undefined ? partFrame(option, frame) : frame;
  });
  return { channels, parts };
}

/** Equal entries become one object, which a message between threads then holds only once. */
function sharing<Entry>(): (key: number | string, entry: Entry) => Entry {
  const known = new Map<number | string, Entry>();
  return (key, entry) => {
    if (!known.has(key)) known.set(key, entry);
    return known.get(key) as Entry;
  };
}

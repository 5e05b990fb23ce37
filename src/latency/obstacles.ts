// Says what keeps a packet from moving in one cycle.
import type { Fabric } from '../netlist/lower.ts';
import type { Move, NetPart } from '../netlist/netlist.ts';
import type { Colour, JunctionBehaviour } from '../primitives/primitive.ts';

export interface Obstacle {
  /** Completes "it waited for …". */
  readonly reason: string;
  readonly part: NetPart;
}

/** Reads the signals of one settled cycle. */
export class Obstacles {
  constructor(
    private readonly fabric: Fabric,
    private readonly values: Int32Array,
  ) {}

  /** For the packet at the head of the queue that writes `channel`. */
  on(channel: number): Obstacle {
    const part = this.readerOf(channel);
    const { netlist, channels, edges } = this.fabric;
    const holder = netlist.parts[netlist.channels[channel].from.part];
    if (!this.values[edges[channel]]) return { reason: 'a clock edge', part: holder };
    if (!this.values[channels[channel].irdy]) return { reason: 'the synchroniser', part: holder };
    const colour = this.values[channels[channel].data];
    return this.ahead(channel, colour) ?? { reason: `"${part.name}" to take it`, part };
  }

  /** Follows the way that the packet would go, since a fork hides its offer from those further on. */
  private ahead(channel: number, colour: Colour): Obstacle | undefined {
    const part = this.readerOf(channel);
    const { behaviour, name } = part;
    if (behaviour.role === 'junction') return this.atJunction(part, behaviour, channel, colour);
    if (this.values[this.fabric.channels[channel].trdy]) return undefined;
    return { reason: behaviour.role === 'sink' ? `"${name}" to be ready` : `room in "${name}"`, part };
  }

  private atJunction(
    part: NetPart,
    { options }: JunctionBehaviour,
    channel: number,
    colour: Colour,
  ): Obstacle | undefined {
    const { values, fabric } = this;
    const { port } = fabric.netlist.channels[channel].to;
    const { state, taken = [] } = fabric.probes[part.index];
    const fits = ({ option, inputs, from }: Move): boolean =>
      inputs[options[option].reads.indexOf(port)] === colour &&
      (state === undefined || values[state] === from);
    const move = part.moves.find(fits);
    if (!move) return { reason: `"${part.name}" to reach a state that accepts it`, part };
    const turn = { reason: `its turn at "${part.name}"`, part };
    if (taken.some((signal) => values[signal])) return turn;

    const { reads, writes } = options[move.option];
    for (const other of reads) {
      const lacking = other === port ? undefined : this.behind(part.inputs[other]);
      if (lacking) return lacking;
    }
    for (const [k, output] of writes.entries()) {
      const blocking = this.ahead(part.outputs[output], move.outputs[k]);
      if (blocking) return blocking;
    }
    return undefined;
  }

  /** The empty queue or silent source for which a partner on `channel` is missing. */
  private behind(channel: number): Obstacle | undefined {
    const { netlist, channels } = this.fabric;
    if (this.values[channels[channel].irdy]) return undefined;
    const part = netlist.parts[netlist.channels[channel].from.part];
    const simple = part.behaviour.role === 'junction' && part.behaviour.options.length === 1;
    if (!simple) return { reason: `a packet from "${part.name}"`, part };
    return part.inputs.map((input) => this.behind(input)).find((obstacle) => obstacle);
  }

  private readerOf(channel: number): NetPart {
    const { parts, channels } = this.fabric.netlist;
    return parts[channels[channel].to.part];
  }
}

// Finds what plainly drains, by a fixed point on who waits for whom (after Verbeek's thesis, chapter 9).
// It needs no solver, and settles fabrics whose routing has no cycle.
import { type Firing, FiringSearch, optionOf, type Packet } from '../netlist/firings.ts';
import type { Move, Netlist, NetPart } from '../netlist/netlist.ts';
import { originsOf } from '../netlist/rendezvous.ts';
import type { Colour, JunctionBehaviour } from '../primitives/primitive.ts';

/** For each channel, whether every offer that stands for long enough can transfer, in every reachable state. */
export function drainingChannels(netlist: Netlist): boolean[] {
  return new Draining(netlist).solve();
}

class Draining {
  /** The colours on each channel that are not yet known to get through. */
  private readonly doubtful: Set<Colour>[];
  private readonly regionOf = new Map<number, Firing[]>();
  private readonly waiting: Set<number>;

  constructor(private readonly netlist: Netlist) {
    this.doubtful = netlist.channels.map(({ colours }) => new Set(colours));
    this.waiting = new Set(netlist.parts.keys());
    const search = new FiringSearch(netlist);
    for (const region of netlist.rendezvous) {
      const firings = search.firings(originsOf(netlist, region));
      for (const part of region) this.regionOf.set(part, firings);
    }
  }

  solve(): boolean[] {
    for (const index of this.waiting) {
      this.waiting.delete(index);
      const part = this.netlist.parts[index];
      const { behaviour, inputs, outputs } = part;
      const firings = this.regionOf.get(index);
      if (firings) this.visitRendezvous(firings);
      else if (behaviour.role === 'junction') this.visitJunction(part, behaviour);
      else if (
        behaviour.role === 'sink'
          ? behaviour.mode !== 'dead'
          : behaviour.role === 'queue' && this.drains(outputs[0])
      ) {
        for (const colour of this.doubtful[inputs[0]]) this.clear(inputs[0], colour);
      }
    }
    return this.netlist.channels.map(({ index }) => this.drains(index));
  }

  /** Outside a rendezvous an offer stands until it transfers, so the outputs can be waited for one by one. */
  private visitJunction(part: NetPart, { arbiter, options, withholds }: JunctionBehaviour): void {
    if (withholds || part.states.length > 1 || options.some(({ keeps }) => keeps)) return;
    // A merge may hold its grant for any of its packets, so all of them must get through.
    if (arbiter && !this.drains(part.outputs[0])) return;
    const passes = (move: Move): boolean => {
      const { writes } = optionOf(part, move.option);
      return move.outputs.every((colour, k) => !this.doubtful[part.outputs[writes[k]]].has(colour));
    };
    for (const move of part.moves) {
      if (arbiter === 'priority' && move.option > 0) continue;
      const channels = options[move.option].reads.map((port) => part.inputs[port]);
      for (const [k, channel] of channels.entries()) {
        const partnersCome = channels.every(
          (other) => other === channel || this.isTokenSource(this.netlist.channels[other].from.part),
        );
        if (partnersCome && this.doubtful[channel].has(move.inputs[k]) && passes(move))
          this.clear(channel, move.inputs[k]);
      }
    }
  }

  /** In a rendezvous others can take the room first, so a packet may wait for one queue at most. */
  private visitRendezvous(firings: readonly Firing[]): void {
    const { parts } = this.netlist;
    const mayWait = ({ part }: Packet): boolean => {
      const { behaviour } = parts[part];
      return behaviour.role !== 'sink' || behaviour.delayed === true;
    };
    for (const { takes, puts, steps } of firings) {
      const waits = puts.filter(mayWait);
      if (waits.length > 1 || !waits.every(({ part }) => this.drains(parts[part].inputs[0]))) continue;
      if (steps.some(({ part }) => parts[part].states.length > 1)) continue;
      for (const take of takes) {
        const partnersCome = takes.every((other) => other === take || this.isTokenSource(other.part));
        if (partnersCome && !take.peeked) this.clear(parts[take.part].outputs[0], take.colour);
      }
    }
  }

  /** A source that can offer its only colour in any cycle. */
  private isTokenSource(part: number): boolean {
    const { behaviour, outputs } = this.netlist.parts[part];
    return (
      behaviour.role === 'source' &&
      !behaviour.delayed &&
      this.netlist.channels[outputs[0]].colours.length === 1
    );
  }

  private drains(channel: number): boolean {
    return this.doubtful[channel].size === 0;
  }

  private clear(channel: number, colour: Colour): void {
    if (this.doubtful[channel].delete(colour)) this.waiting.add(this.netlist.channels[channel].from.part);
  }
}

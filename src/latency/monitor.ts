// Adds a monitor to a fabric's circuit. It marks one packet, chosen freely, and follows it to its end.
// Search, exploration and induction all run on this circuit, so they share one definition of latency.
import { pick } from '../circuit/arbiters.ts';
import { CircuitBuilder } from '../circuit/builder.ts';
import { FALSE, type Register, type Signal, TRUE } from '../circuit/circuit.ts';
import { type Fabric, renumber } from '../netlist/lower.ts';
import type { NetPart } from '../netlist/netlist.ts';
import { type Colour, indices, type JunctionBehaviour } from '../primitives/primitive.ts';
import type { Route } from './route.ts';

interface MonitorSignals {
  /** A marked packet is on its way at the start of this cycle. Until it is gone, no other is marked. */
  readonly following: Signal;
  /** And at the start of the next. */
  readonly continuing: Signal;
  /** It transfers on an end of the route. */
  readonly arrives: Signal;
  /** For each channel, whether it transfers there. */
  readonly marked: readonly Signal[];
}

/** Its registers and its choices are those of the plain fabric, and then the monitor's. */
export interface Monitor extends Fabric, MonitorSignals {
  readonly plain: Fabric;
  readonly route: Route;
  /** For each part, which slots of a queue are marked, or whether a state machine has the packet in mind. */
  readonly holds: readonly (readonly Signal[])[];
}

export function monitorOf(plain: Fabric, route: Route): Monitor {
  const c = new CircuitBuilder(plain.circuit);
  const marking = new Marking(c, plain, route);
  const holds = plain.netlist.parts.map((part) => marking.follow(part));
  const own: MonitorSignals = {
    following: marking.following,
    continuing: c.or(...holds.flat().map(({ next }) => next)),
    arrives: marking.arrives,
    marked: marking.marked,
  };
  c.drive(own.following, c.or(...holds.flat().map(({ signal }) => signal)));
  const bundles = [own, plain.edges, ...plain.channels, ...plain.probes];
  const { circuit, final } = c.finish(bundles.flatMap((signals) => Object.values(signals).flat()));
  return {
    ...renumber(own, final),
    plain,
    route,
    circuit,
    netlist: plain.netlist,
    channels: plain.channels.map((signals) => renumber(signals, final)),
    edges: plain.edges.map(final),
    probes: plain.probes.map((signals) => renumber(signals, final)),
    holds: holds.map((registers) => registers.map(({ signal }) => final(signal))),
  };
}

class Marking {
  readonly following: Signal;
  readonly arrives: Signal;
  readonly marked: readonly Signal[];
  private readonly starting: ReadonlyMap<number, Signal>;

  constructor(
    private readonly c: CircuitBuilder,
    private readonly fabric: Fabric,
    private readonly route: Route,
  ) {
    this.following = c.wire();
    this.marked = route.colours.map((colours) => (colours.size > 0 ? c.wire() : FALSE));
    this.arrives = c.or(...[...route.ends].map((end) => this.marked[end]));
    const eligible = [...route.starts].map(([start, colours]) =>
      c.and(c.not(this.following), this.transfersOneOf(start, colours)),
    );
    // The first request stands for marking nothing.
    const [, ...chosen] = pick(c, { name: 'mark', role: 'option', part: -1 }, [TRUE, ...eligible]);
    this.starting = new Map([...route.starts.keys()].map((start, k) => [start, chosen[k]]));
  }

  /** Drives the marks on the part's outputs, and returns the registers in which it keeps one. */
  follow(part: NetPart): Register[] {
    if (part.behaviour.role === 'queue') return this.followQueue(part, part.behaviour.size);
    if (part.behaviour.role === 'junction') return this.followJunction(part);
    for (const output of part.outputs) this.pass(output, FALSE);
    return [];
  }

  private followQueue(
    { index, name, inputs: [input], outputs: [output] }: NetPart,
    size: number,
  ): Register[] {
    const { c } = this;
    const slots = this.marked[input] === FALSE || this.route.ends.has(input) ? 0 : size;
    const marks = indices(slots).map((k) => c.register(`${name}.mark${k}`));
    const pop = this.transfers(output);
    const tail = c.subtract(this.fabric.probes[index].count ?? FALSE, pop);
    for (const [k, mark] of marks.entries()) {
      const shifted = c.mux(pop, marks[k + 1]?.signal ?? FALSE, mark.signal);
      this.keep(mark, c.or(shifted, c.and(this.marked[input], c.is(tail, k))));
    }
    this.pass(output, marks[0]?.signal ?? FALSE);
    return marks;
  }

  private followJunction(part: NetPart): Register[] {
    const { c } = this;
    const { taken = [] } = this.fabric.probes[part.index];
    const mind = this.route.keepers.has(part.index) ? [this.mindOf(part, taken)] : [];
    for (const [port, output] of part.outputs.entries()) {
      const handed = this.route.handovers[part.index].flatMap((handovers, option) =>
        handovers
          .filter((handover) => handover.output === port)
          .map(({ input }) => c.and(taken[option], this.marked[part.inputs[input]])),
      );
      this.pass(output, c.or(...handed, ...mind.map(({ signal }) => signal)));
    }
    return mind;
  }

  /** A machine keeps a packet that changed its state, until it next writes one that stays on the route. */
  private mindOf(part: NetPart, taken: readonly Signal[]): Register {
    const { c, fabric, marked } = this;
    const mind = c.register(`${part.name}.mark`);
    const state = fabric.circuit.registers.find(({ signal }) => signal === fabric.probes[part.index].state);
    const changes = state ? c.not(c.equal(state.signal, state.next)) : FALSE;
    const absorbed = (part.behaviour as JunctionBehaviour).options.flatMap(({ reads, writes }, option) =>
      writes.length > 0 ? [] : reads.map((port) => c.and(taken[option], marked[part.inputs[port]])),
    );
    const answered = c.or(...part.outputs.map((output) => marked[output]));
    this.keep(mind, c.or(c.and(changes, c.or(...absorbed)), c.and(mind.signal, c.not(answered))));
    return mind;
  }

  /** A packet whose colour can no longer take it to an end loses its mark. */
  private pass(channel: number, carried: Signal): void {
    const { c } = this;
    if (this.marked[channel] === FALSE) return;
    const onRoute = c.and(carried, this.transfersOneOf(channel, this.route.colours[channel]));
    c.drive(this.marked[channel], c.or(onRoute, this.starting.get(channel) ?? FALSE));
  }

  /** The first copy to arrive ends the journey of all. */
  private keep(mark: Register, next: Signal): void {
    this.c.drive(mark.next, this.c.and(next, this.c.not(this.arrives)));
  }

  private transfers(channel: number): Signal {
    const { irdy, trdy } = this.fabric.channels[channel];
    return this.c.and(irdy, trdy);
  }

  private transfersOneOf(channel: number, colours: ReadonlySet<Colour>): Signal {
    if (colours.size === this.fabric.netlist.channels[channel].colours.length) return this.transfers(channel);
    const wanted = new Map([...colours].map((colour) => [colour, 1]));
    return this.c.and(this.transfers(channel), this.c.table(this.fabric.channels[channel].data, wanted));
  }
}

/** The sources and sinks whose curve has a limit, with the signal that shows it reached. */
export function saturable({ netlist, probes }: Fabric): { name: string; signal: Signal }[] {
  return netlist.parts.flatMap(({ index, name }) => {
    const signal = probes[index].saturated;
    return signal === undefined ? [] : [{ name, signal }];
  });
}

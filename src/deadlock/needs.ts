// Firings in terms of what they need: a packet at the head of a queue or source, room, or a machine's state.
import { type Firing, FiringSearch, optionOf } from '../netlist/firings.ts';
import { type Netlist, type NetPart, offeredColours } from '../netlist/netlist.ts';
import type { Arbiter, Colour } from '../primitives/primitive.ts';

export interface Need {
  readonly kind: 'packet' | 'room' | 'state';
  readonly part: number;
  /** The colour or the state. */
  readonly value: number;
}

/** The grant of a merge that holds it, which a merge in a rendezvous does not. */
export interface Grant {
  readonly merge: number;
  readonly input: number;
}

/** Needs are given by their index in the model. */
export interface Action {
  readonly firing: Firing;
  readonly needs: readonly number[];
  /** The needs that may no longer hold afterwards. */
  readonly consumes: readonly number[];
  /** The packets that it puts into queues, and the states that it enters. */
  readonly supplies: readonly number[];
  readonly grants: readonly Grant[];
}

export class FiringModel {
  readonly needs: Need[] = [];
  readonly actions: readonly Action[];
  /** For each need, the actions that have it. */
  readonly users: number[][];
  /** For each action, how many needs it has. */
  readonly needCounts: Int32Array;
  /** For each part, the actions that need its grant. */
  readonly through: number[][];
  private readonly valued: Map<number, number>[];
  private readonly rooms: number[];
  private readonly arbiters: (Arbiter | undefined)[];
  private readonly search: FiringSearch;
  private readonly knownOffers = new Map<number, Action[]>();

  constructor(readonly netlist: Netlist) {
    const { parts } = netlist;
    const add = (kind: Need['kind'], part: number, value: number): number =>
      this.needs.push({ kind, part, value }) - 1;
    this.valued = parts.map((part) => {
      const { role } = part.behaviour;
      const values =
        role === 'junction' ? varyingStates(part) : role === 'sink' ? [] : offeredColours(netlist, part);
      return new Map(
        values.map((value) => [value, add(role === 'junction' ? 'state' : 'packet', part.index, value)]),
      );
    });
    this.rooms = parts.map(({ behaviour: { role }, index }) =>
      role === 'queue' || role === 'sink' ? add('room', index, 0) : -1,
    );
    const inRendezvous = new Set(netlist.rendezvous.flat());
    this.arbiters = parts.map(({ behaviour, index }) =>
      behaviour.role === 'junction' && !inRendezvous.has(index) ? behaviour.arbiter : undefined,
    );
    this.search = new FiringSearch(netlist);
    this.actions = this.search.firings().map((firing) => this.actionOf(firing));
    this.needCounts = Int32Array.from(this.actions, ({ needs }) => needs.length);
    this.users = this.needs.map(() => []);
    this.through = parts.map(() => []);
    for (const [index, { needs, grants }] of this.actions.entries()) {
      for (const need of needs) this.users[need].push(index);
      for (const { merge } of grants) this.through[merge].push(index);
    }
  }

  /** The need for a colour at a queue's or source's head, or for a machine's state. */
  need(part: number, value: Colour): number {
    return this.valued[part].get(value) as number;
  }

  /** All of a part's needs but its room. */
  needsAt(part: number): number[] {
    return [...this.valued[part].values()];
  }

  room(part: number): number {
    return this.rooms[part];
  }

  arbiter(part: number): Arbiter | undefined {
    return this.arbiters[part];
  }

  /** The ways in which a channel can offer. They consume nothing. */
  offers(channel: number): Action[] {
    const offers =
      this.knownOffers.get(channel) ?? this.search.offers(channel).map((firing) => this.actionOf(firing));
    this.knownOffers.set(channel, offers);
    return offers;
  }

  /** The needs that must hold before some merge on the action's way sees its offer. */
  needsBeforeGrants({ firing, grants }: Action): Set<number> {
    const { parts, channels } = this.netlist;
    const found = new Set<number>();
    for (const { merge, input } of grants) {
      const side = new Set([parts[merge].inputs[input]]);
      for (const channel of side) {
        const ends = [channels[channel].from.part, channels[channel].to.part];
        for (const { part, move } of firing.steps) {
          if (part === merge || !ends.includes(part)) continue;
          const { reads, writes } = optionOf(parts[part], move.option);
          for (const port of reads) side.add(parts[part].inputs[port]);
          for (const port of writes) side.add(parts[part].outputs[port]);
        }
      }
      for (const { part, colour } of firing.takes)
        if (side.has(parts[part].outputs[0])) found.add(this.need(part, colour));
      for (const { part } of firing.puts) if (side.has(parts[part].inputs[0])) found.add(this.room(part));
    }
    return found;
  }

  private actionOf(firing: Firing): Action {
    const needs: number[] = [];
    const consumes: number[] = [];
    const supplies: number[] = [];
    const grants: Grant[] = [];
    const require = (need: number, consumed: boolean, supplied?: number): void => {
      needs.push(need);
      if (consumed) consumes.push(need);
      if (consumed && supplied !== undefined) supplies.push(supplied);
    };
    for (const { part, colour, peeked } of firing.takes) require(this.need(part, colour), !peeked);
    for (const { part, colour, peeked } of firing.puts)
      require(this.room(part), !peeked, this.valued[part].get(colour));
    for (const { part, move, peeked } of firing.steps) {
      if (this.arbiters[part]) grants.push({ merge: part, input: move.option });
      if (this.valued[part].size === 0) continue;
      require(this.need(part, move.from), !peeked && move.from !== move.to, this.need(part, move.to));
    }
    // Copies drop the spare capacity that pushing leaves, which adds up over a million firings.
    const exact = needs.slice();
    return {
      firing,
      needs: exact,
      consumes: consumes.length === needs.length ? exact : consumes,
      supplies: supplies.slice(),
      grants: grants.slice(),
    };
  }
}

function varyingStates({ states }: NetPart): number[] {
  return states.length > 1 ? [...states.keys()] : [];
}

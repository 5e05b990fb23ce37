// Certifies that a state is a trap. Everything starts frozen, and whatever could fire on any colour that
// could arrive is thawed, until nothing changes. What is still frozen then can never move.
import { append } from '../language/multimap.ts';
import { channelsOf, forEachChannel } from '../netlist/firings.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { Colour } from '../primitives/primitive.ts';
import { type Action, FiringModel } from './needs.ts';

/** A merge whose grant stays with an offer for as long as that offer's needs hold. */
export interface Hold {
  readonly input: number;
  readonly offer: Action;
}

export class TrapFinder {
  constructor(
    readonly fabric: Fabric,
    readonly model: FiringModel = new FiringModel(fabric.netlist),
  ) {}

  /** The watched channels whose packet can never transfer. Of `values`, only the registers are read. */
  stuck(values: ArrayLike<number>): number[] {
    return this.thaw(values).stuck();
  }

  /** `silent` holds channels that are known by other means never to transfer again. */
  thaw(values: ArrayLike<number>, silent?: ReadonlySet<number>): Thaw {
    return new Thaw(this.fabric, this.model, values, silent);
  }
}

export class Thaw {
  /** For each need, whether it might ever hold. */
  readonly possible: Uint8Array;
  /** For each need, whether some action that might fire consumes it. */
  readonly consumed: Uint8Array;
  /** For each action, how many of its needs and grants it can never get. */
  readonly missing: Int32Array;
  /** The grants that are held for ever, by merge. */
  readonly holds = new Map<number, Hold>();
  /** What each queue and source holds, from its head on. */
  readonly contents: Colour[][];
  private readonly supplied: Uint8Array;
  /** How many of each part's contents might leave. */
  private readonly passed: Int32Array;
  private readonly heldFor = new Map<number, number[]>();
  private readonly ready: number[] = [];

  constructor(
    readonly fabric: Fabric,
    readonly model: FiringModel,
    readonly values: ArrayLike<number>,
    silent?: ReadonlySet<number>,
  ) {
    const { needs, actions, netlist } = model;
    this.possible = new Uint8Array(needs.length);
    this.consumed = new Uint8Array(needs.length);
    this.supplied = new Uint8Array(needs.length);
    this.passed = new Int32Array(netlist.parts.length);
    this.contents = fabric.probes.map(({ count, held, slots = [] }) =>
      slots.slice(0, values[count ?? held ?? 0]).map((slot) => values[slot]),
    );
    this.missing = model.needCounts.slice();
    for (let index = 0; index < actions.length; index++) {
      if (silent && channelsOf(netlist, actions[index].firing).some((channel) => silent.has(channel)))
        this.missing[index]++;
      if (this.missing[index] === 0) this.ready.push(index);
    }
    this.freezeGrants();
    this.seed();
    for (const index of this.ready) this.fire(actions[index]);
  }

  stuck(): number[] {
    const { channels } = this.model.netlist;
    return channels.filter(({ index, watched }) => watched && this.isStuck(index)).map(({ index }) => index);
  }

  /** Whether the channel offers now, and will do so for ever without a transfer. */
  isStuck(channel: number): boolean {
    const { channels, parts, rendezvous } = this.model.netlist;
    const { part } = channels[channel].from;
    if (parts[part].behaviour.role !== 'junction')
      return this.contents[part].length > 0 && this.passed[part] === 0;
    if (rendezvous.some((region) => region.includes(part))) return false;
    return this.firmOffer(channel)?.needs.every((need) => !this.consumed[need]) ?? false;
  }

  /** The channels on which some packet might still transfer. */
  liveChannels(): Set<number> {
    const { actions, netlist } = this.model;
    const live = new Set<number>();
    for (const index of this.ready)
      forEachChannel(netlist, actions[index].firing, (channel) => live.add(channel));
    return live;
  }

  private holdsNow(index: number): boolean {
    const { kind, part, value } = this.model.needs[index];
    const { behaviour } = this.model.netlist.parts[part];
    const { state = 0, held = 0 } = this.fabric.probes[part];
    if (kind === 'packet') return this.contents[part][0] === value;
    if (kind === 'state') return this.values[state] === value;
    return behaviour.role === 'queue' ? this.contents[part].length < behaviour.size : this.values[held] === 1;
  }

  /** An offer that stands now whatever is chosen, and so for as long as its needs hold. */
  private firmOffer(channel: number): Action | undefined {
    const { model, values, fabric } = this;
    const steady = (part: number): boolean => {
      const { behaviour } = model.netlist.parts[part];
      return behaviour.role === 'junction' && behaviour.irdySees !== 'all' && !behaviour.withholds;
    };
    return model
      .offers(channel)
      .find(
        ({ needs, grants, firing }) =>
          needs.every((need) => this.holdsNow(need)) &&
          grants.every(({ merge, input }) => values[fabric.probes[merge].held ?? 0] === input + 1) &&
          firing.steps.every(({ part }) => steady(part)),
      );
  }

  private freezeGrants(): void {
    for (const { index: merge, inputs } of this.model.netlist.parts) {
      const input = this.model.arbiter(merge) ? this.values[this.fabric.probes[merge].held ?? 0] - 1 : -1;
      const offer = input >= 0 && this.firmOffer(inputs[input]);
      if (!offer) continue;
      this.holds.set(merge, { input, offer });
      for (const need of offer.needs) append(this.heldFor, need, merge);
      for (const action of this.barredBy(merge, input)) this.missing[action]++;
    }
  }

  private barredBy(merge: number, held: number): number[] {
    const { through, actions } = this.model;
    return through[merge].filter((index) =>
      actions[index].grants.some((g) => g.merge === merge && g.input !== held),
    );
  }

  private seed(): void {
    const { model, contents, values, fabric } = this;
    for (const { index, behaviour, states } of model.netlist.parts) {
      if (behaviour.role === 'source') for (const need of model.needsAt(index)) this.supply(need);
      if (contents[index].length > 0) this.enable(model.need(index, contents[index][0]));
      if (states.length > 1) this.enable(model.need(index, values[fabric.probes[index].state ?? 0]));
      const hasRoom =
        behaviour.role === 'queue' ? contents[index].length < behaviour.size : behaviour.role === 'sink';
      if (hasRoom) this.enable(model.room(index));
    }
  }

  private fire({ consumes, supplies }: Action): void {
    for (const need of consumes) if (!this.consumed[need]) this.consume(need);
    for (const need of supplies) this.supply(need);
  }

  private consume(need: number): void {
    const { model } = this;
    this.consumed[need] = 1;
    for (const merge of this.heldFor.get(need) ?? []) {
      const hold = this.holds.get(merge);
      this.holds.delete(merge);
      for (const action of hold ? this.barredBy(merge, hold.input) : []) this.satisfy(action);
    }
    const { kind, part } = model.needs[need];
    if (kind !== 'packet') return;
    if (model.room(part) >= 0) this.enable(model.room(part));
    // Packets reach the head in order, and newcomers only after all of them.
    const contents = this.contents[part];
    if (this.passed[part] === contents.length) return;
    for (; this.passed[part] < contents.length; this.passed[part]++) {
      const head = model.need(part, contents[this.passed[part]]);
      this.enable(head);
      if (!this.consumed[head]) return;
    }
    for (const packet of model.needsAt(part)) if (this.supplied[packet]) this.enable(packet);
  }

  private supply(need: number): void {
    if (this.supplied[need]) return;
    const { kind, part } = this.model.needs[need];
    this.supplied[need] = 1;
    if (kind === 'state' || this.passed[part] === this.contents[part].length) this.enable(need);
  }

  private enable(need: number): void {
    if (this.possible[need]) return;
    this.possible[need] = 1;
    for (const action of this.model.users[need]) this.satisfy(action);
  }

  private satisfy(action: number): void {
    if (--this.missing[action] === 0) this.ready.push(action);
  }
}

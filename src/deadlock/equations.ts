// The idle/block equations. A deadlock leads to a bottom component of the state graph, in which every action
// is live (it fires again and again) or dead. These equations hold in each state of such a component.
// docs/verdicts.md gives the argument for each rule.
import { append } from '../language/multimap.ts';
import { channelsOf } from '../netlist/firings.ts';
import type { Channel, NetPart } from '../netlist/netlist.ts';
import { others } from '../primitives/primitive.ts';
import type { Solver } from '../solver/solver.ts';
import { all, any, atMost, type Bool, equal, implies, NO, not, YES } from '../solver/terms.ts';
import type { Configuration } from './configuration.ts';
import type { Action, FiringModel, Grant } from './needs.ts';
import type { Problem } from './problem.ts';

/** The equations take every junction at its word, which one that withholds transfers does not allow. */
export function equationsApply({ original }: Problem): boolean {
  return original.parts.every(({ behaviour }) => behaviour.role !== 'junction' || !behaviour.withholds);
}

export class Equations {
  private readonly model: FiringModel;
  private readonly draining: readonly boolean[];
  /** For each action. One that cannot matter to a deadlock is left out. */
  private readonly live: (Bool | undefined)[];
  private readonly suppliers = new Map<number, number[]>();
  private readonly holders = new Map<number, Bool[]>();
  private readonly defined = new Map<string, Bool>();

  constructor(
    private readonly solver: Solver,
    problem: Problem,
    private readonly state: Configuration,
  ) {
    this.model = problem.model;
    this.draining = problem.draining;
    const { actions, netlist } = this.model;
    for (const [index, { supplies }] of actions.entries())
      for (const need of supplies) append(this.suppliers, need, index);
    const kept = this.relevantActions();
    this.live = actions.map((_, index) => (kept.has(index) ? solver.bool('live') : undefined));
    for (const part of netlist.parts) this.constrainFlow(part);
    for (const [index, live] of this.live.entries())
      if (live) solver.assert(implies(this.canFire(actions[index]), live));
  }

  /** The channel offers, and nothing live transfers on it. */
  stuck({ index, from }: Channel): Bool {
    const { model } = this;
    if (model.netlist.parts[from.part].behaviour.role !== 'junction') {
      return this.draining[index]
        ? NO
        : this.solver.define(any(model.needsAt(from.part).map((need) => this.frozen(need))), 'stuck');
    }
    const crossing = this.live.filter((_, action) =>
      channelsOf(model.netlist, model.actions[action].firing).includes(index),
    );
    return this.solver.define(
      all([this.mayOffer(index), ...crossing.map((live) => not(live ?? NO))]),
      'stuck',
    );
  }

  /** The need holds, and nothing live takes it away, so it always holds. */
  frozen(need: number): Bool {
    if (this.isDrainingRoom(need)) return not(this.consumed(need));
    return this.once(`frozen${need}`, () => all([this.state.holds(need), not(this.consumed(need))]));
  }

  /** What comes in again and again also leaves again and again, and the other way round. */
  private constrainFlow({ index, behaviour, outputs }: NetPart): void {
    const { model, solver, state } = this;
    const needs = model.needsAt(index);
    if (
      needs.every((need) => model.users[need].every((action) => !this.live[action])) &&
      this.draining[outputs[0]]
    )
      return;
    const moves = this.once(`moves${index}`, () => any(needs.map((need) => this.consumed(need))));
    for (const need of needs) {
      // A source that moves can offer each of its colours, and must then get rid of it.
      solver.assert(
        implies(all([moves, behaviour.role === 'source' ? YES : state.present(need)]), this.consumed(need)),
      );
      if (behaviour.role === 'source') continue;
      solver.assert(equal(this.anyLive(this.suppliers.get(need) ?? []), this.consumed(need)));
    }
    for (const need of needs) {
      const lookers = model.users[need].filter((action) => !model.actions[action].consumes.includes(need));
      solver.assert(implies(this.anyLive(lookers), any([state.holds(need), this.consumed(need)])));
    }
    if (behaviour.role !== 'junction' && this.draining[outputs[0]])
      for (const need of needs) solver.assert(not(this.frozen(need)));
  }

  /** An offer that stands for ever gets its grants, unless another has them for ever. It then waits for the rest. */
  private canFire(action: Action): Bool {
    const beforeGrants = this.model.needsBeforeGrants(action);
    const rest = action.needs.filter((need) => !beforeGrants.has(need) && !this.isInstant(need));
    return all([
      ...[...beforeGrants].map((need) => this.frozen(need)),
      ...action.grants.flatMap((grant) => [not(this.heldByOther(grant)), not(this.outranked(grant))]),
      this.holdTogether(rest),
    ]);
  }

  /**
   * Needs that each recur need not ever hold together. They do if they all hold now, or if
   * those that are not frozen are a single one or are all needs of one live action.
   */
  private holdTogether(needs: readonly number[]): Bool {
    if (needs.length <= 1) return all(needs.map((need) => this.recurs(need)));
    const { users, actions } = this.model;
    const frozenBut = (shared: readonly number[]): Bool =>
      all(needs.filter((need) => !shared.includes(need)).map((need) => this.frozen(need)));
    // An action that shares two needs shares one besides the most popular.
    const rarer = needs.toSorted((a, b) => users[a].length - users[b].length).slice(0, -1);
    const sharers = new Map<string, number[]>();
    for (const other of new Set(rarer.flatMap((need) => users[need]))) {
      const shared = needs.filter((need) => actions[other].needs.includes(need));
      if (shared.length > 1) append(sharers, shared.join(), other);
    }
    return any([
      all(needs.map((need) => (this.isDelayed(need) ? this.frozen(need) : this.state.holds(need)))),
      ...needs.map((need) => all([this.recurs(need), frozenBut([need])])),
      ...[...sharers].map(([key, others]) =>
        all([
          this.once(`together${key}`, () => any(others.map((other) => this.live[other] ?? NO))),
          frozenBut(key.split(',').map(Number)),
        ]),
      ),
    ]);
  }

  private recurs(need: number): Bool {
    if (this.isDrainingRoom(need)) return YES;
    return this.once(`recurs${need}`, () => any([this.state.holds(need), this.consumed(need)]));
  }

  private isDrainingRoom(need: number): boolean {
    const { kind, part } = this.model.needs[need];
    return kind === 'room' && this.draining[this.model.netlist.parts[part].inputs[0]];
  }

  private consumed(need: number): Bool {
    const { users, actions } = this.model;
    return this.once(`consumed${need}`, () =>
      this.anyLive(users[need].filter((action) => actions[action].consumes.includes(need))),
    );
  }

  /** Nothing is known of the actions that were left out, so one free variable stands for them. */
  private anyLive(actions: readonly number[]): Bool {
    const kept = actions.flatMap((action) => this.live[action] ?? []);
    return any(kept.length < actions.length ? [...kept, this.solver.bool('other')] : kept);
  }

  private heldByOther({ merge, input }: Grant): Bool {
    if (this.draining[this.model.netlist.parts[merge].outputs[0]]) return NO;
    return this.once(`taken${merge}.${input}`, () => any(others(this.heldForEver(merge), input)));
  }

  /** For each input, whether the merge never transfers because that offer stands, with the grants on its way. */
  private heldForEver(merge: number): Bool[] {
    const known = this.holders.get(merge);
    if (known) return known;
    const { model, solver } = this;
    const { name, inputs } = model.netlist.parts[merge];
    const held = inputs.map(() => solver.bool(`${name}.held`));
    this.holders.set(merge, held);
    solver.assert(atMost(1, held));
    const stands = ({ needs, grants }: Action): Bool =>
      all([
        ...needs.map((need) => this.frozen(need)),
        ...grants.map((grant) => not(this.heldByOther(grant))),
      ]);
    for (const [input, channel] of inputs.entries()) {
      solver.assert(
        implies(held[input], all([this.state.granted(merge, input), any(model.offers(channel).map(stands))])),
      );
    }
    return held;
  }

  /** Behind a priority merge, an input may lose for ever to a higher one that cannot simply be paused. */
  private outranked({ merge, input }: Grant): Bool {
    if (this.model.arbiter(merge) !== 'priority') return NO;
    const higher = this.model.netlist.parts[merge].inputs.slice(0, input);
    return any(higher.map((channel) => (this.canPause(channel) ? NO : this.mayOffer(channel))));
  }

  private canPause(channel: number): boolean {
    const { parts, channels } = this.model.netlist;
    let writer = parts[channels[channel].from.part];
    while (writer.kind === 'function') writer = parts[channels[writer.inputs[0]].from.part];
    return writer.behaviour.role === 'source' && writer.behaviour.pausable;
  }

  private mayOffer(channel: number): Bool {
    return this.once(`offers${channel}`, () =>
      any(this.model.offers(channel).map(({ needs }) => all(needs.map((need) => this.recurs(need))))),
    );
  }

  /** A sink's room and a source's only colour can be had in any cycle, by choice. */
  private isInstant(need: number): boolean {
    const { part } = this.model.needs[need];
    const { role } = this.model.netlist.parts[part].behaviour;
    return (
      !this.isDelayed(need) &&
      (role === 'sink' || (role === 'source' && this.model.needsAt(part).length === 1))
    );
  }

  private isDelayed(need: number): boolean {
    const { behaviour } = this.model.netlist.parts[this.model.needs[need].part];
    return behaviour.role !== 'junction' && behaviour.delayed === true;
  }

  /** Those that touch something that may not drain, and those that supply their packets. */
  private relevantActions(): Set<number> {
    const { actions } = this.model;
    const kept = new Set([...actions.keys()].filter((index) => !this.plainlyDrains(actions[index])));
    const awaited = new Set<number>();
    for (const index of kept) {
      for (const need of actions[index].needs.filter((need) => !awaited.has(need))) {
        awaited.add(need);
        for (const supplier of this.suppliers.get(need) ?? []) kept.add(supplier);
      }
    }
    return kept;
  }

  private plainlyDrains({ needs }: Action): boolean {
    return needs.every((need) => {
      const { kind, part } = this.model.needs[need];
      const { inputs, outputs } = this.model.netlist.parts[part];
      return kind !== 'state' && this.draining[kind === 'room' ? inputs[0] : outputs[0]];
    });
  }

  private once(name: string, build: () => Bool): Bool {
    const term = this.defined.get(name) ?? this.solver.define(build(), name);
    this.defined.set(name, term);
    return term;
  }
}

// What is known of every reachable state, said of a timeline's first cycle.
import { unlessTooLarge } from '../deadlock/evidence.ts';
import { flowInvariants, type Invariant } from '../deadlock/invariants.ts';
import { FiringModel } from '../deadlock/needs.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { indices } from '../primitives/primitive.ts';
import { all, any, type Bool, implies, not, weighs } from '../solver/terms.ts';
import type { Timeline } from './timeline.ts';

export interface Flows {
  readonly model: FiringModel;
  readonly invariants: readonly Invariant[];
}

/** Nothing, if the fabric has too many firings. */
export function flowsOf(netlist: Netlist): Flows | undefined {
  const model = unlessTooLarge(() => new FiringModel(netlist));
  return model && { model, invariants: flowInvariants(model) };
}

/** The flow invariants, and that each stored packet has a colour that can get there. */
export function lemmasOf(fabric: Fabric, timeline: Timeline, flows: Flows | undefined): Bool[] {
  const { netlist, probes } = fabric;
  const occupied = (part: number, slot: number): Bool => {
    const { count, held = 0 } = probes[part];
    return not(any(indices(slot + 1).map((fewer) => timeline.is(0, count ?? held, fewer))));
  };
  const colourLemmas = netlist.parts.flatMap(({ index, outputs }) =>
    (probes[index].slots ?? []).map((slot, k) =>
      implies(
        occupied(index, k),
        any(netlist.channels[outputs[0]].colours.map((colour) => timeline.is(0, slot, colour))),
      ),
    ),
  );
  if (!flows) return colourLemmas;

  const units = (need: number): Bool[] => {
    const { kind, part, value } = flows.model.needs[need];
    const { state = 0, slots = [] } = probes[part];
    if (kind === 'state') return [timeline.is(0, state, value)];
    return slots.map((slot, k) => all([occupied(part, k), timeline.is(0, slot, value)]));
  };
  const invariants = flows.invariants.map(({ weights, constant }) =>
    weighs(
      constant,
      [...weights].flatMap(([need, weight]) => units(need).map((unit) => [weight, unit] as const)),
    ),
  );
  return [...colourLemmas, ...invariants];
}

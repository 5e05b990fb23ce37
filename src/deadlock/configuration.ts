// A fabric's state as solver terms: either free variables, or the registers of an unrolled circuit.
import type { Fabric } from '../netlist/lower.ts';
import type { Solver } from '../solver/solver.ts';
import {
  all,
  any,
  atMost,
  type Bool,
  equal,
  implies,
  ite,
  lessOrEqual,
  NO,
  type Num,
  not,
  num,
  sum,
  times,
  YES,
} from '../solver/terms.ts';
import type { Invariant } from './invariants.ts';
import type { FiringModel } from './needs.ts';
import type { Cycle } from './unrolling.ts';

export interface Configuration {
  /** Whether a need holds. A sink's room always does; a source that holds no offer could make any. */
  holds(need: number): Bool;
  /** How many packets of that colour the queue has, or 1 if the machine is in that state. */
  count(need: number): Num;
  /** Whether that count is above 0. */
  present(need: number): Bool;
  /** Whether a merge holds its grant for this input. */
  granted(merge: number, input: number): Bool;
}

const [ZERO, ONE] = [num(0), num(1)];

export function invariantTerm(state: Pick<Configuration, 'count'>, { weights, constant }: Invariant): Bool {
  return equal(sum([...weights].map(([need, weight]) => times(weight, state.count(need)))), num(constant));
}

/** Any contents that fit the queues. A part gets its variables when it is first mentioned. */
export function freeConfiguration(solver: Solver, model: FiringModel): Configuration {
  const holds = new Map<number, Bool>();
  const counts = new Map<number, Num>();

  const declare = (part: number): void => {
    const { name, behaviour } = model.netlist.parts[part];
    const needs = model.needsAt(part);
    const alwaysOne = behaviour.role !== 'queue';
    const heads = needs.map(() => (alwaysOne && needs.length === 1 ? YES : solver.bool(`${name}.head`)));
    for (const [k, need] of needs.entries()) holds.set(need, heads[k]);
    solver.assert(atMost(1, heads));
    if (behaviour.role === 'sink') holds.set(model.room(part), YES);
    else if (alwaysOne) solver.assert(any(heads));
    else if (behaviour.size === 1) holds.set(model.room(part), not(any(heads)));
    else {
      const each = needs.map(() => solver.integer(`${name}.count`, 0, behaviour.size));
      for (const [k, need] of needs.entries()) {
        counts.set(need, each[k]);
        solver.assert(implies(heads[k], lessOrEqual(ONE, each[k])));
      }
      solver.assert(lessOrEqual(sum(each), num(behaviour.size)));
      solver.assert(any([...heads, lessOrEqual(sum(each), ZERO)]));
      holds.set(model.room(part), lessOrEqual(sum(each), num(behaviour.size - 1)));
    }
  };
  const holdsNeed = (need: number): Bool => {
    if (!holds.has(need)) declare(model.needs[need].part);
    return holds.get(need) as Bool;
  };
  const count = (need: number): Num => {
    const head = holdsNeed(need);
    return counts.get(need) ?? ite(head, ONE, ZERO);
  };
  const present = (need: number): Bool => {
    const head = holdsNeed(need);
    return counts.has(need) ? lessOrEqual(ONE, count(need)) : head;
  };
  return { holds: holdsNeed, count, present, granted: () => YES };
}

export function clockedConfiguration({ probes }: Fabric, model: FiringModel, cycle: Cycle): Configuration {
  const inSlots = (need: number): Bool[] => {
    const { part, value } = model.needs[need];
    const { count = 0, slots = [] } = probes[part];
    return slots.map((slot, k) => all([lessOrEqual(num(k + 1), cycle.number(count)), cycle.is(slot, value)]));
  };
  const holds = (need: number): Bool => {
    const { kind, part, value } = model.needs[need];
    const { behaviour } = model.netlist.parts[part];
    const { count = 0, state = 0, held = 0, slots = [] } = probes[part];
    if (kind === 'state') return cycle.is(state, value);
    if (behaviour.role === 'sink') return YES;
    if (behaviour.role !== 'queue') return any([not(cycle.high(held)), cycle.is(slots[0], value)]);
    return kind === 'room'
      ? not(cycle.is(count, behaviour.size))
      : all([not(cycle.is(count, 0)), cycle.is(slots[0], value)]);
  };
  const count = (need: number): Num => {
    const { kind, part } = model.needs[need];
    if (kind === 'state') return ite(holds(need), ONE, ZERO);
    if (model.needsAt(part).length === 1) return cycle.number(probes[part].count ?? 0);
    return sum(inSlots(need).map((slot) => ite(slot, ONE, ZERO)));
  };
  const granted = (merge: number, input: number): Bool => {
    const { held } = probes[merge];
    return held === undefined ? NO : cycle.is(held, input + 1);
  };
  return { holds, count, present: (need) => lessOrEqual(ONE, count(need)), granted };
}

/** Each stored packet has a colour that can reach its queue or source: the channel properties, pushed back. */
export function colourLemma({ probes, netlist }: Fabric, cycle: Cycle): Bool {
  return all(
    netlist.parts.flatMap(({ index, outputs }) => {
      const { count, held, slots = [] } = probes[index];
      const colours = netlist.channels[outputs[0]]?.colours ?? [];
      const stored = cycle.number(count ?? held ?? 0);
      return slots.map((slot, k) =>
        implies(lessOrEqual(num(k + 1), stored), any(colours.map((colour) => cycle.is(slot, colour)))),
      );
    }),
  );
}

// What an outside model checker is asked about a fabric, as signals on its circuit.
import type { CircuitBuilder } from '../circuit/builder.ts';
import { bitsFor, FALSE, type Signal, TRUE } from '../circuit/circuit.ts';
import { assertionsOf } from '../deadlock/assertions.ts';
import { flowInvariants, type Invariant, showInvariant } from '../deadlock/invariants.ts';
import { FiringModel } from '../deadlock/needs.ts';
import type { Fabric } from '../netlist/lower.ts';
import { offeredColours } from '../netlist/netlist.ts';

/** It is to be high in every cycle. */
export interface Claim {
  readonly name: string;
  readonly holds: Signal;
}

export function assertionClaims(c: CircuitBuilder, { netlist, channels }: Fabric): Claim[] {
  return assertionsOf(netlist).map(({ channel, claim, colours }) => {
    const { irdy, trdy, data } = channels[channel.index];
    const content = colours ? c.not(isAmong(c, data, colours)) : trdy;
    return { name: `${channel.name} ${claim}`, holds: c.or(c.not(irdy), content) };
  });
}

/** The flow invariants, and what makes them inductive: each queue's bounds and colours, and each machine's states. */
export function lemmaClaims(c: CircuitBuilder, fabric: Fabric): Claim[] {
  const model = new FiringModel(fabric.netlist);
  const flows = flowInvariants(model).map((invariant) => ({
    name: showInvariant(model, invariant).text,
    holds: flowSignal(c, fabric, model, invariant),
  }));
  const contents = fabric.netlist.parts.flatMap((part): Claim[] => {
    const { behaviour, name, states } = part;
    const { count, held, state, slots = [] } = fabric.probes[part.index];
    // Where a register's bits cannot exceed the limit, nothing need be said.
    const atMost = (signal: Signal, limit: number): Signal =>
      limit + 1 >= 2 ** bitsFor(fabric.circuit.gates[signal].max)
        ? TRUE
        : c.less(signal, c.constant(limit + 1));
    if (state !== undefined)
      return [{ name: `${name} is in one of its states`, holds: atMost(state, states.length - 1) }];
    if (slots.length === 0) return [];
    const stored = count ?? held ?? FALSE;
    const colours = offeredColours(fabric.netlist, part);
    const coloured =
      colours.length > 1 ? slots.map((slot, k) => c.or(atMost(stored, k), isAmong(c, slot, colours))) : [];
    const bounded = behaviour.role === 'queue' ? atMost(stored, behaviour.size) : TRUE;
    return [{ name: `${name} holds only what can reach it`, holds: c.and(bounded, ...coloured) }];
  });
  return [...flows, ...contents].filter(({ holds }) => holds !== TRUE);
}

function isAmong(c: CircuitBuilder, signal: Signal, values: readonly number[]): Signal {
  return c.or(...values.map((value) => c.is(signal, value)));
}

function flowSignal(
  c: CircuitBuilder,
  { probes }: Fabric,
  model: FiringModel,
  { weights, constant }: Invariant,
): Signal {
  const counted = (need: number): Signal => {
    const { kind, part, value } = model.needs[need];
    const { count = FALSE, state = FALSE, slots = [] } = probes[part];
    if (kind === 'state') return c.is(state, value);
    if (model.needsAt(part).length === 1) return count;
    return slots
      .map((slot, k) => c.and(c.less(c.constant(k), count), c.is(slot, value)))
      .reduce((a, b) => c.add(a, b));
  };
  const times = (factor: bigint, signal: Signal): Signal =>
    factor === 0n
      ? FALSE
      : c.add(factor % 2n ? signal : FALSE, factor > 1n ? times(factor / 2n, c.add(signal, signal)) : FALSE);
  const side = (sign: bigint): Signal =>
    [...weights].reduce(
      (total, [need, weight]) =>
        weight * sign > 0n ? c.add(total, times(weight * sign, counted(need))) : total,
      c.constant(Math.max(0, Number(-constant * sign))),
    );
  return c.equal(side(1n), side(-1n));
}

// Flow invariants: the weighted sums of packet counts and machine states that no firing changes
// (Chatterjee and Kishinevsky, "Automatic generation of inductive invariants"; Fedotov et al. for machines).
import { append } from '../language/multimap.ts';
import { show } from '../language/values.ts';
import { kernel, type Vector } from './elimination.ts';
import type { Action, FiringModel } from './needs.ts';
import { partRef, type ShownInvariant } from './verdict.ts';

/** The weighted sum equals the constant. A packet need counts that colour in its queue; a state counts 1 while current. */
export interface Invariant {
  readonly weights: ReadonlyMap<number, bigint>;
  readonly constant: bigint;
}

export function flowInvariants(model: FiringModel): Invariant[] {
  const counted = countedNeeds(model);
  const isCounted = new Set(counted);
  const changes = model.actions.map((action) => changeOf(action, isCounted));
  // Short constraints first: they merge or remove vectors before the long ones can fill them in.
  return kernel(
    counted,
    changes.sort((a, b) => a.size - b.size),
  ).map((weights) => {
    const constant = [...weights].reduce(
      (total, [need, weight]) => total + weight * initialCount(model, need),
      0n,
    );
    return { weights, constant };
  });
}

/** A machine's initial state is left out, since it is 1 minus the others. */
export function countedNeeds({ needs, netlist }: FiringModel): number[] {
  return [...needs.keys()].filter((index) => {
    const { kind, part, value } = needs[index];
    return kind === 'state' ? value > 0 : kind === 'packet' && netlist.parts[part].behaviour.role === 'queue';
  });
}

export function changeOf({ consumes, supplies }: Action, isCounted: ReadonlySet<number>): Vector {
  const change: Vector = new Map();
  for (const need of consumes) if (isCounted.has(need)) change.set(need, -1n);
  for (const need of supplies) if (isCounted.has(need)) change.set(need, (change.get(need) ?? 0n) + 1n);
  return change;
}

function initialCount({ needs, netlist }: FiringModel, need: number): bigint {
  const { part, value } = needs[need];
  return BigInt(netlist.parts[part].initial.filter((colour) => colour === value).length);
}

/** In the user's names: `credits + ingress = outstanding`. `q.A` counts the A in q, and `m.busy` is 1 in that state. */
export function showInvariant(model: FiringModel, { weights, constant }: Invariant): ShownInvariant {
  const { needs, netlist } = model;
  const byPart = new Map<number, number[]>();
  for (const need of [...weights.keys()].sort((a, b) => a - b)) append(byPart, needs[need].part, need);

  const terms = [...byPart].flatMap(([index, own]) => {
    const { name, states } = netlist.parts[index];
    const whole =
      own.length === model.needsAt(index).length &&
      own.every((need) => weights.get(need) === weights.get(own[0]));
    return (whole ? own.slice(0, 1) : own).map((need) => {
      const value = (needs[need].kind === 'state' ? states : netlist.palette)[needs[need].value];
      return { text: whole ? name : `${name}.${show(value)}`, weight: weights.get(need) ?? 0n };
    });
  });
  const positive = terms.filter(({ weight }) => weight > 0n).length;
  const sign = 2 * positive >= terms.length ? 1n : -1n;
  const side = (direction: bigint, rest: bigint): string => {
    const shown = terms.flatMap(({ text, weight }) => {
      const factor = weight * direction;
      return factor <= 0n ? [] : [factor === 1n ? text : `${factor}·${text}`];
    });
    return [...shown, ...(rest > 0n ? [rest] : [])].join(' + ') || '0';
  };
  return {
    text: `${side(sign, -constant * sign)} = ${side(-sign, constant * sign)}`,
    parts: [...byPart.keys()].map((part) => partRef(netlist.parts[part])),
  };
}

// The free choices of one cycle, as a user who makes them by hand needs to see them.
import type { Choice } from '../circuit/circuit.ts';
import { indices } from '../primitives/primitive.ts';
import { injects } from './ages.ts';
import type { Rig } from './rig.ts';
import type { Forced } from './steering.ts';

/** Plain data. */
export interface Decision extends Pick<Choice, 'name' | 'role' | 'part' | 'range'> {
  readonly value: number;
  readonly matters: boolean;
  /** For a grant or a transition, the candidates in this cycle. */
  readonly candidates?: readonly number[];
  /** Set on a source of traffic, as opposed to tokens. */
  readonly injects: boolean;
}

export function decisionsOf({ decisions, netlist }: Rig, values: Int32Array): Decision[] {
  return decisions.map(({ name, role, part, range, signal, matters, among = [] }) => ({
    name,
    role,
    part,
    range,
    value: values[signal],
    matters: values[matters] === 1,
    candidates: among.length > 0 ? indices(range).filter((k) => values[among[k]]) : undefined,
    injects: injects(netlist.parts[part]),
  }));
}

/** How manual play starts: traffic waits for the user, while tokens flow and sinks are ready. */
export function handsOff(decisions: readonly Decision[]): Forced {
  return decisions.map(({ role, injects: isTraffic }) => {
    if (role === 'offer') return isTraffic ? 0 : 1;
    return role === 'ready' ? 1 : undefined;
  });
}

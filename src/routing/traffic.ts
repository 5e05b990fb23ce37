// Who sends what to whom. A flow is the messages that a network cannot tell apart.
import { InputError } from '../language/errors.ts';
import type { Network } from './network.ts';
import type { Topology } from './topology.ts';

export interface Flow {
  /** An index into the network's types. */
  readonly type: number;
  readonly destination: number;
  /** Set when the message will be answered, so that it matters where it came from. */
  readonly sender?: number;
}

export interface Roles {
  readonly masters: readonly number[];
  readonly slaves: readonly number[];
}

export function rolesOf(network: Network, { nodes, faultyNodes, width }: Topology): Roles {
  const working = nodes.filter((node) => !faultyNodes.has(node));
  if (network.masters === 'all') return { masters: working, slaves: working };
  if (width < 2) throw new InputError(`The placement "${network.masters}" needs at least two columns.`);
  const isMaster = (node: number): boolean =>
    network.masters === 'left-right' ? node % width < Math.floor(width / 2) : (node % width) % 2 === 0;
  return { masters: working.filter(isMaster), slaves: working.filter((node) => !isMaster(node)) };
}

/** Types go back and forth, starting from the masters. */
export function sendersOf({ masters, slaves }: Roles, type: number): readonly number[] {
  return type % 2 === 0 ? masters : slaves;
}

export function receiversOf(roles: Roles, type: number): readonly number[] {
  return sendersOf(roles, type + 1);
}

/** An upper bound that is known before the flows are listed. */
export function countFlows({ types }: Network, roles: Roles): number {
  const pairs = roles.masters.length * roles.slaves.length;
  return (types.length - 1) * pairs + receiversOf(roles, types.length - 1).length;
}

/** In the order of their types. */
export function flowsOf({ types }: Network, roles: Roles): Flow[] {
  return types.flatMap((_, type) =>
    receiversOf(roles, type).flatMap((destination): Flow[] => {
      if (type === types.length - 1) return [{ type, destination }];
      const senders = sendersOf(roles, type).filter((sender) => sender !== destination);
      return senders.map((sender) => ({ type, destination, sender }));
    }),
  );
}

// A task's requirements in words, in the order in which they are judged.
import { nameOf } from '../document/diagram.ts';
import { type DiagramTask, isNetworkTask, type NetworkTask, type Task } from './task.ts';

export type DiagramAim = 'intact' | 'traffic' | 'free' | 'slots' | 'throughput' | 'neverBlocks' | 'isolation';
export type NetworkAim = 'intact' | 'free' | 'shortest' | 'choice';

export function claimsOf(task: Task): string[] {
  return [...(isNetworkTask(task) ? networkClaims(task) : diagramClaims(task)).values()];
}

export function diagramClaims({ start, goals }: DiagramTask): Map<DiagramAim, string> {
  const { keep, adjust, slots, throughput, neverBlocks, isolation } = goals;
  const names = new Map(start.sheets[0].parts.map((part) => [part.id, `"${nameOf(part)}"`]));
  const list = (ids: readonly string[]): string => ids.map((id) => names.get(id)).join(', ');
  const kept = keep.length > 0 ? `, and ${list(keep)},` : '';
  const adjusted = adjust.length > 0 ? ` You may change the settings of ${list(adjust)}.` : '';
  const claims = new Map<DiagramAim, string>([
    ['intact', `The sources and sinks${kept} stay as they are.${adjusted}`],
    ['traffic', 'All their traffic flows.'],
    ['free', 'There is no deadlock.'],
  ]);
  if (slots !== undefined) claims.set('slots', `The queues have at most ${slots} slots in all.`);
  if (throughput) {
    const rate = throughput.rate === 1 ? 'a packet every cycle' : `${throughput.rate} packets a cycle`;
    claims.set('throughput', `With eager sources and sinks, ${names.get(throughput.part)} gets ${rate}.`);
  }
  if (neverBlocks) claims.set('neverBlocks', `No packet ever waits to enter ${names.get(neverBlocks)}.`);
  if (isolation) {
    claims.set(
      'isolation',
      `If ${names.get(isolation.sink)} stalls for ever, ${names.get(isolation.source)} can still send.`,
    );
  }
  return claims;
}

export function networkClaims({ goals: { shortest, choice } }: NetworkTask): Map<NetworkAim, string> {
  const claims = new Map<NetworkAim, string>([
    ['intact', 'Only the routing function changes.'],
    ['free', 'There is no dead end, livelock or deadlock.'],
  ]);
  if (shortest) claims.set('shortest', 'Every route is a shortest one.');
  if (choice)
    claims.set('choice', `At least ${percent(choice)} of the pairs of nodes have a choice of first link.`);
  return claims;
}

export function percent(share: number): string {
  return `${Math.round(share * 1000) / 10}%`;
}

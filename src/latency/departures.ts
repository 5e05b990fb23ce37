// How much can happen in a fabric while a packet waits in one queue. However the firings are ordered, their counts
// must lead from a state that meets the flow invariants to one in which no queue is overfull or in debt.
import { invariantTerm } from '../deadlock/configuration.ts';
import { changeOf, countedNeeds } from '../deadlock/invariants.ts';
import { append } from '../language/multimap.ts';
import type { NetPart } from '../netlist/netlist.ts';
import type { Job } from '../solver/job.ts';
import { type Solver, withSolver } from '../solver/solver.ts';
import { lessOrEqual, type Num, num, sum, times } from '../solver/terms.ts';
import { bisect } from './bisect.ts';
import type { Flows } from './lemmas.ts';

const MAX_FIRINGS = 5000;
const MAX_DEPARTURES = 100_000;

/** The most packets that can leave all queues together while one stays in `queue`, if that has a limit. */
export async function mostDepartures(flows: Flows, queue: NetPart, job: Job): Promise<number | undefined> {
  const { model } = flows;
  if (model.actions.length > MAX_FIRINGS) return undefined;
  return withSolver(await job.z3(), {}, async (solver) => {
    const fired = firingCounts(solver, flows);
    const departures = (isWanted: (part: NetPart) => boolean): Num =>
      sum(
        model.actions.flatMap(({ firing }, action) =>
          firing.takes
            .filter(({ part, peeked }) => !peeked && isWanted(model.netlist.parts[part]))
            .map(() => fired[action]),
        ),
      );
    const ahead = departures((part) => part === queue);
    solver.assert(lessOrEqual(ahead, num(capacityOf(queue) - 1)));
    const total = departures(({ behaviour }) => behaviour.role === 'queue');
    const holds = async (bound: number): Promise<boolean> =>
      (await solver.decide([solver.define(lessOrEqual(num(bound + 1), total))], job)) === 'unsat';
    return (await holds(MAX_DEPARTURES)) ? bisect(0, MAX_DEPARTURES, holds) : undefined;
  });
}

/** How often each action fires. Fractions are allowed, which is quicker and can only loosen the bound. */
function firingCounts(solver: Solver, { model, invariants }: Flows): Num[] {
  const counted = new Set(countedNeeds(model));
  const before = model.needs.map(() => solver.amount('before'));
  for (const invariant of invariants)
    solver.assert(invariantTerm({ count: (need) => before[need] }, invariant));

  const fired = model.actions.map(() => solver.amount('fired'));
  const changes = new Map<number, Num[]>();
  for (const [index, action] of model.actions.entries()) {
    for (const [need, change] of changeOf(action, counted))
      append(changes, need, times(change, fired[index]));
  }
  const after = before.map((start, need) => sum([start, ...(changes.get(need) ?? [])]));
  for (const need of counted) solver.assert(lessOrEqual(num(0), after[need]));

  for (const part of model.netlist.parts) {
    const own = model.needsAt(part.index).filter((need) => counted.has(need));
    for (const counts of own.length > 0 ? [before, after] : [])
      solver.assert(lessOrEqual(sum(own.map((need) => counts[need])), num(capacityOf(part))));
  }
  return fired;
}

/** A machine is in one state at a time. */
export function capacityOf({ behaviour }: NetPart): number {
  return behaviour.role === 'queue' ? behaviour.size : 1;
}

// An upper bound for journeys that are too long to unroll: the stays in queues, bounded one by one and added up.
// It is loose, since it takes the worst case everywhere at once.
import { append } from '../language/multimap.ts';
import type { NetPart } from '../netlist/netlist.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { type Solver, withSolver } from '../solver/solver.ts';
import { all, implies, not } from '../solver/terms.ts';
import type { Answer } from './answer.ts';
import { capacityOf, mostDepartures } from './departures.ts';
import { type Flows, flowsOf, lemmasOf } from './lemmas.ts';
import { type Monitor, saturable } from './monitor.ts';
import type { Leg } from './route.ts';
import { greatestDepth, Timeline } from './timeline.ts';

/** The numbers of cycles within which Z3 is asked to show that a packet leaves. */
const WINDOWS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
/** Below this a queue's own departures are cheap to ask about, and give the better bound. */
const LEAST_SHARED_WINDOW = 8;

export async function stagedLatency(monitor: Monitor, job: Job<Answer>): Promise<Answer> {
  const { route, netlist } = monitor;
  const legs = route.keepers.size === 0 ? inOrder(route.legs) : undefined;
  if (!legs) return {};
  return withSolver(await job.z3(), { logic: 'QF_FD' }, async (solver) => {
    const prover = new StayProver(solver, monitor, job);
    const stays = new Map<number | undefined, number>();
    for (const queue of new Set(legs.flatMap(({ queue }) => queue ?? []))) {
      job.report({ message: `Bounding the stay in "${netlist.parts[queue].name}"` });
      const stay = await prover.longestStay(netlist.parts[queue]);
      if (stay === undefined) return {};
      stays.set(queue, stay);
    }
    const ages = new Map<number, number>();
    for (const { from, to, queue } of legs)
      ages.set(to, Math.max(ages.get(to) ?? 0, (ages.get(from) ?? 0) + (stays.get(queue) ?? 0)));
    const upper = {
      cycles: [...ages.values()].reduce((most, age) => Math.max(most, age), 0),
      method: 'stages',
      argument: 'Z3 bounds the stay in each queue on the way, and this is their sum',
      saturated: saturable(monitor).map(({ name }) => name),
    };
    job.report({ message: 'Proved a bound', partial: { upper } });
    return { upper };
  });
}

/** Each leg after all that lead to it, unless they form a circle. */
function inOrder(legs: readonly Leg[]): Leg[] | undefined {
  const onward = new Map<number, Leg[]>();
  const awaited = new Map<number, number>();
  for (const leg of legs) {
    append(onward, leg.from, leg);
    awaited.set(leg.to, (awaited.get(leg.to) ?? 0) + 1);
  }
  const ordered = legs.filter(({ from }) => !awaited.has(from));
  for (const { to } of ordered) {
    awaited.set(to, (awaited.get(to) ?? 0) - 1);
    if (awaited.get(to) === 0) ordered.push(...(onward.get(to) ?? []));
  }
  return ordered.length === legs.length ? ordered : undefined;
}

/** If some packet departs in every `window` cycles, and at most n can before ours, it stays (n + 1) windows. */
class StayProver {
  private readonly timeline: Timeline;
  private readonly windows: readonly number[];
  private readonly flows?: Flows;

  constructor(
    private readonly solver: Solver,
    private readonly monitor: Monitor,
    private readonly job: Job,
  ) {
    this.timeline = new Timeline(solver, monitor);
    this.windows = WINDOWS.filter((window) => window <= greatestDepth(monitor));
    if (this.windows.length === 0) return;
    this.flows = flowsOf(monitor.netlist);
    solver.assert(all(lemmasOf(monitor, this.timeline, this.flows)));
  }

  async longestStay(queue: NetPart): Promise<number | undefined> {
    const { netlist } = this.monitor;
    const queues = netlist.parts.filter(({ behaviour }) => behaviour.role === 'queue');
    let others: number | undefined;
    for (const window of this.windows) {
      if (await this.departs(queue, [queue], window)) return capacityOf(queue) * window;
      if (window === LEAST_SHARED_WINDOW && this.flows)
        others = await mostDepartures(this.flows, queue, this.job);
      if (others !== undefined && (await this.departs(queue, queues, window))) return (others + 1) * window;
    }
    return undefined;
  }

  /** That whenever `queue` holds a packet, a packet leaves one of `among` within `window` cycles. */
  private async departs(queue: NetPart, among: readonly NetPart[], window: number): Promise<boolean> {
    const { solver, timeline, monitor } = this;
    const { count } = monitor.probes[queue.index];
    if (count === undefined) return false;
    const still = indices(window).flatMap((time) =>
      among.map(({ outputs: [output] }) => {
        const { irdy, trdy } = monitor.channels[output];
        return not(all([timeline.is(time, irdy, 1), timeline.is(time, trdy, 1)]));
      }),
    );
    const waits = solver.bool('waits');
    solver.assert(implies(waits, all([not(timeline.is(0, count, 0)), ...still])));
    return (await solver.decide([waits], this.job)) === 'unsat';
  }
}

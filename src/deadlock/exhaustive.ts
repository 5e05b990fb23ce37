// Exhaustive search. Every run ends up in a bottom component of the state graph, so there is a deadlock
// just when some watched channel offers in such a component and never transfers in it.
import { components } from '../netlist/components.ts';
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { type Closure, confirmByClosure, confirmByThawing, unlessTooLarge } from './evidence.ts';
import type { Engine, Problem } from './problem.ts';
import { hasBit, observing, StateGraph } from './state-graph.ts';
import { type Deadlock, unknown } from './verdict.ts';

const METHOD = 'exhaustive search';
/** Far more than one state's successors could be listed for, so that no time is spent on trying. */
const MAX_CHOICES = 400;
const FIRST_ROUND = 1_000_000;

export const exhaustiveSearch: Engine = async (problem, job) => {
  if (problem.fabric.circuit.choices.length > MAX_CHOICES)
    return unknown('There are too many free choices for exhaustive search.');
  const graph = channelGraph(problem);
  for (let work = FIRST_ROUND; ; work *= 2) {
    const withinLimits = await graph.explore(job, work);
    const deadlock = await deadlockIn(problem, graph, { cycles: [] }, METHOD, job);
    if (deadlock) return deadlock;
    const states = graph.size.toLocaleString('en');
    if (graph.complete) {
      const summary = `From each of the ${states} reachable states, every waiting packet can still move on.`;
      return {
        verdict: 'deadlock-free',
        method: METHOD,
        proof: { summary, invariants: [], obligations: [] },
      };
    }
    if (!withinLimits) return unknown(`Exhaustive search ran out of room after ${states} states.`);
    job.report({ message: `Explored ${states} states` });
  }
};

/** Explores onwards from the end of a trace, for traps that thawing is too coarse to see. */
export async function exploreAfter(
  problem: Problem,
  trace: Trace,
  state: Int32Array,
  work: number,
  method: string,
  job: Job,
): Promise<Deadlock | undefined> {
  if (problem.fabric.circuit.choices.length > MAX_CHOICES) return undefined;
  const graph = channelGraph(problem, state);
  await graph.explore(job, work);
  return deadlockIn(problem, graph, trace, method, job);
}

/** Observes, for the k-th watched channel, its offer as bit 2k and its transfer as bit 2k + 1. */
function channelGraph({ fabric, netlist }: Problem, start?: Int32Array): StateGraph {
  const watched = fabric.channels.filter((_, index) => netlist.channels[index].watched);
  const { circuit, observed } = observing(fabric.circuit, (c) =>
    watched.flatMap(({ irdy, trdy }) => [irdy, c.and(irdy, trdy)]),
  );
  return new StateGraph(circuit, observed, start);
}

async function deadlockIn(
  problem: Problem,
  graph: StateGraph,
  prefix: Trace,
  method: string,
  job: Job,
): Promise<Deadlock | undefined> {
  const found = firstTrap(problem, graph);
  if (!found) return undefined;
  const trace = { cycles: [...prefix.cycles, ...graph.pathTo(found.state)] };
  const thawed = unlessTooLarge(() => problem.traps) && (await confirmByThawing(problem, trace, method, job));
  return thawed ?? confirmByClosure(problem, trace, graph.state(found.state), found, method);
}

/** The nearest state of a fully explored bottom component in which a channel is stuck. */
function firstTrap({ netlist }: Problem, graph: StateGraph): (Closure & { state: number }) | undefined {
  const component = components(graph.size, (state) => graph.successors(state));
  const open = new Uint8Array(graph.size);
  for (let state = 0; state < graph.size; state++) {
    const own = component[state];
    if (state >= graph.expanded || graph.successors(state).some((target) => component[target] !== own))
      open[own] = 1;
  }
  const bottoms = new Map<number, { state: number; seen: bigint }>();
  for (let state = 0; state < graph.expanded; state++) {
    if (open[component[state]]) continue;
    const bottom = bottoms.get(component[state]) ?? { state, seen: 0n };
    bottoms.set(component[state], bottom);
    for (let [edge, end] = graph.edges(state); edge < end; edge++) bottom.seen |= graph.label(edge);
  }
  const watched = netlist.channels.filter((channel) => channel.watched).map(({ index }) => index);
  for (const { state, seen } of bottoms.values()) {
    const stuck = watched.filter((_, k) => hasBit(seen, 2 * k) && !hasBit(seen, 2 * k + 1));
    if (stuck.length > 0)
      return { state, stuck, silent: new Set(watched.filter((_, k) => !hasBit(seen, 2 * k + 1))) };
  }
  return undefined;
}

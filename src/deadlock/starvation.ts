// Starvation: in a deadlock-free fabric, a fair run that ends in a loop in which a watched packet never moves.

import { type Choice, type Circuit, FALSE, TRUE } from '../circuit/circuit.ts';
import type { Channel } from '../netlist/netlist.ts';
import { replay, type Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { fairLasso } from './fair-cycle.ts';
import { isEagerness, owedDuties, waitingOn } from './fairness.ts';
import type { Problem } from './problem.ts';
import { race } from './race.ts';
import { hasBit, observing, StateGraph } from './state-graph.ts';
import { channelRef, type Starvation } from './verdict.ts';

/** In gate evaluations. A brief search looks longer where there is a priority merge, the usual culprit. */
const FIRST_ROUND = 300_000;
const BRIEF = 3_000_000;
const BRIEF_WITH_PRIORITY = 60_000_000;
const MAX_STATES = 300_000;

export type Effort = 'brief' | 'thorough';

export async function findStarvation(problem: Problem, effort: Effort, job: Job): Promise<Starvation> {
  const { parts, channels, rendezvous } = problem.original;
  const junctions = parts.flatMap(({ behaviour }) => (behaviour.role === 'junction' ? [behaviour] : []));
  const hasPriority = junctions.some(({ arbiter }) => arbiter === 'priority');
  const playsFavourites =
    hasPriority || rendezvous.length > 0 || junctions.some(({ irdySees }) => irdySees === 'all');
  // The argument for draining needs no lucky choices, unless some part is free to favour others.
  if (!playsFavourites && channels.every(({ index, watched }) => !watched || problem.draining[index]))
    return { status: 'none' };

  const work = effort === 'thorough' ? Number.POSITIVE_INFINITY : hasPriority ? BRIEF_WITH_PRIORITY : BRIEF;
  const moves = parts.reduce((total, part) => total + part.moves.length, 0);
  if (1000 * (moves + parts.length) > work) return { status: 'unknown' };
  const { circuit } = problem.fabric;
  const searches = [
    (turn: Job) => search(problem, circuit, work, turn),
    async (turn: Job): Promise<Starvation> => {
      const result = await search(problem, underFullLoad(circuit), work, turn);
      return result.status === 'none' ? { status: 'unknown' } : result;
    },
  ];
  const [result] = await race(searches, ({ status }) => status !== 'unknown', job);
  return result;
}

/** Only the runs in which sources and sinks never idle: far fewer, and the likeliest to starve a packet. */
function underFullLoad(circuit: Circuit): Circuit {
  const eager = (choice: Choice): Choice => ({
    ...choice,
    among: Array.from({ length: choice.range }, (_, k) => (k === choice.range - 1 ? TRUE : FALSE)),
  });
  return {
    ...circuit,
    choices: circuit.choices.map((choice) => (isEagerness(choice) ? eager(choice) : choice)),
  };
}

async function search(problem: Problem, base: Circuit, budget: number, job: Job): Promise<Starvation> {
  const { fabric, netlist } = problem;
  const watched = netlist.channels.filter((channel) => channel.watched);
  const { circuit, observed } = observing(base, (c) => {
    const duties = owedDuties(c, fabric);
    const waiting = watched.map(({ index }) => waitingOn(c, fabric, index));
    return [...waiting, ...duties.map(([request]) => request), ...duties.map(([, response]) => response)];
  });
  const [first, count] = [BigInt(watched.length), (observed.length - watched.length) / 2];
  const requests = (label: bigint): bigint => BigInt.asUintN(count, label >> first);
  const responses = (label: bigint): bigint => label >> (first + BigInt(count));

  const graph = new StateGraph(circuit, observed);
  for (let work = FIRST_ROUND, fits = true; fits && work < budget && graph.size < MAX_STATES; work *= 3) {
    fits = await graph.explore(job, work);
    for (const [k, channel] of watched.entries()) {
      const trace = fairLasso(graph, { allows: (label) => hasBit(label, k), requests, responses });
      if (trace) return starved(problem, channel, trace);
      await job.breathe();
    }
    if (graph.complete) return { status: 'none' };
  }
  return { status: 'unknown' };
}

function starved(problem: Problem, channel: Channel, trace: Trace): Starvation {
  const { fabric } = problem;
  const { loopStart = 0, cycles } = trace;
  const { irdy, trdy } = fabric.channels[channel.index];
  let waits = true;
  const end = replay(fabric, trace, (values, cycle) => {
    waits &&= cycle < loopStart || values[irdy] > values[trdy] || !values[fabric.edges[channel.index]];
  });
  const closes =
    end.state().join() ===
    replay(fabric, { cycles: cycles.slice(0, loopStart) })
      .state()
      .join();
  if (!waits || !closes) throw new Error(`A trace does not replay to the starvation of "${channel.name}".`);
  return { status: 'found', channel: channelRef(channel), trace: problem.restoreLoop(trace) };
}

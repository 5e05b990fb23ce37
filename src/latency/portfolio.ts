// The strategy: three lanes that run side by side until the bounds meet, or a packet is shown never to arrive.
import { race } from '../deadlock/race.ts';
import type { Question } from '../document/diagram.ts';
import { lower } from '../netlist/lower.ts';
import type { Netlist } from '../netlist/netlist.ts';
import type { Job } from '../solver/job.ts';
import { type Answer, combine, isFinal } from './answer.ts';
import { exhaustiveLatency } from './exhaustive.ts';
import { inductiveLatency } from './induction.ts';
import { type Monitor, monitorOf } from './monitor.ts';
import { routeOf } from './route.ts';
import { Search } from './search.ts';
import { stagedLatency } from './stages.ts';

export type Lane = (monitor: Monitor, job: Job<Answer>) => Promise<Answer>;

/** Gate evaluations without an improvement, after which a search gives up. */
const LONG_SEARCH = 20_000_000_000;
const SHORT_SEARCH = 100_000_000;

/** Where the state space is small, exploration has the last word on why a packet never arrives. */
const search: Lane = async (monitor, job) => {
  const seen = await new Search(monitor).climb(LONG_SEARCH / monitor.circuit.gates.length, job);
  if (!seen.unbounded || seen.unbounded.cause === 'deadlock') return seen;
  return combine(seen, await exhaustiveLatency(monitor, job, SHORT_SEARCH));
};

/** A short search tells Z3 where to begin, and easy questions are answered elsewhere before it loads. */
const solver: Lane = async (monitor, job) => {
  const own = new Search(monitor, 2);
  const { lower, unbounded } = await own.climb(SHORT_SEARCH / monitor.circuit.gates.length, job);
  if (unbounded) return {};
  const lanes: Lane[] = [
    (_, turn) => inductiveLatency(monitor, lower?.cycles ?? 0, turn),
    stagedLatency,
    (_, turn) => own.stretch(turn),
  ];
  return together(lanes, monitor, job, isFinal, own.answer);
};

export const LANES = { search, exhaustive: exhaustiveLatency, solver } as const;

/** Throws `InputError` if the question makes no sense for the netlist. */
export function monitorFor(netlist: Netlist, question: Question): Monitor {
  const route = routeOf(netlist, question);
  return monitorOf(lower(netlist), route);
}

/** All lanes in the caller's thread, until what they have found is `enough`. It throws `Stopped` as `job` does. */
export function latencyOf(
  monitor: Monitor,
  job: Job<Answer>,
  enough: (answer: Answer) => boolean,
): Promise<Answer> {
  return together(Object.values(LANES), monitor, job, enough, {});
}

const ENOUGH = Symbol('enough');

async function together(
  lanes: readonly Lane[],
  monitor: Monitor,
  job: Job<Answer>,
  enough: (answer: Answer) => boolean,
  start: Answer,
): Promise<Answer> {
  let known = start;
  const report: Job<Answer>['report'] = ({ message, partial = {} }) => {
    known = combine(known, partial);
    job.report({ message, partial: known });
  };
  const runners = lanes.map((lane) => async (turn: Job) => {
    const breathe = (): Promise<void> => (enough(known) ? Promise.reject(ENOUGH) : turn.breathe());
    const found = await lane(monitor, { z3: turn.z3, report, breathe }).catch((error) =>
      error === ENOUGH ? {} : Promise.reject(error),
    );
    known = combine(known, found);
  });
  await race(runners, () => enough(known), job);
  return known;
}

// The strategy. One lane searches for a trace while the other tries to prove that there is none.
import type { Netlist } from '../netlist/netlist.ts';
import type { Job } from '../solver/job.ts';
import { boundedSearch, inductiveProof } from './candidates.ts';
import { excusing } from './evidence.ts';
import { exhaustiveSearch } from './exhaustive.ts';
import { guidedSearch, searchTowards } from './guided-search.ts';
import { drainingProof, idleBlock } from './idle-block.ts';
import { type Engine, Problem } from './problem.ts';
import { race } from './race.ts';
import { randomSearch } from './random-search.ts';
import { combined, type Unknown, unknown, type Verdict } from './verdict.ts';

/** Needs no Z3, so it often answers before that has loaded. */
export const searchLane: Engine = (problem, job) =>
  firstAnswer([randomSearch, guidedSearch, exhaustiveSearch], problem, job);

/** Reports its candidate as a partial result, for the case that time runs out. */
export async function proofLane(problem: Problem, job: Job<Unknown>): Promise<Verdict> {
  const drained = await firstAnswer([drainingProof], problem, job);
  if (drained.verdict !== 'unknown') return drained;
  const result = await idleBlock(problem, job).catch(excusing(unknown));
  if (result.verdict !== 'unknown' || !('packets' in result)) return result;

  const { packets = [], ...candidate } = result;
  job.report({ message: 'Trying to reach or refute a candidate', partial: candidate });
  const towardsCandidate: Engine = (_, turn) => searchTowards(problem, packets, turn);
  const verdict = await firstAnswer([towardsCandidate, boundedSearch, inductiveProof], problem, job);
  return verdict.verdict === 'unknown' ? candidate : verdict;
}

/** Both lanes in the caller's thread, for analyses that check many small variants. It throws `Stopped` as `job` does. */
export function checkNetlist(netlist: Netlist, job: Job): Promise<Verdict> {
  const quiet =
    (lane: Engine): Engine =>
    (problem, turn) =>
      lane(problem, { ...turn, report: () => {} });
  return firstAnswer([quiet(searchLane), quiet(proofLane as Engine)], new Problem(netlist), job);
}

async function firstAnswer(engines: readonly Engine[], problem: Problem, job: Job): Promise<Verdict> {
  const runners = engines.map((engine) => (turn: Job) => engine(problem, turn).catch(excusing(unknown)));
  return combined(await race(runners, ({ verdict }) => verdict !== 'unknown', job));
}

// Random search: runs that starve some sinks and favour some colours and inputs, until one ends in a trap.
import { Random } from '../simulation/random.ts';
import type { Engine } from './problem.ts';
import { Runs, runLength } from './runs.ts';

const EXPLORE_EVERY = 16;

export const randomSearch: Engine = async (problem, job) => {
  const runs = new Runs(problem, new Random(1), 'random search');
  for (let round = 1; ; round++) {
    const deadlock = await runs.run(runLength(problem, round), job);
    const found = deadlock ?? (round % EXPLORE_EVERY === 0 ? await runs.exploreOnwards(job) : undefined);
    if (found) return found;
    if (round % 256 === 0) job.report({ message: `Tried ${round.toLocaleString('en')} random runs` });
  }
};

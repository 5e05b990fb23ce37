// Where the workbench gives up, and how it says so.
import { LimitError } from '../language/errors.ts';
import type { Job } from '../solver/job.ts';

/** For any one automaton: a fabric's states, a product's, or the subsets of a subset construction. */
export const MAX_STATES = 100_000;
export const MAX_EDGES = 2_000_000;
/** The characters in the keys of one automaton's states. This bounds memory when the subsets are large. */
export const MAX_WEIGHT = 30_000_000;

export const DEFAULT_SECONDS = 30;
export const DEFAULT_MAX_STATES = 8;

export interface GaveUp {
  readonly status: 'gave-up';
  readonly reason: string;
}

export class OutOfTime extends LimitError {}

/** The same job, with a deadline that is a limit like any other. */
export function timed(job: Job, seconds: number): Job {
  const deadline = Date.now() + seconds * 1000;
  return {
    ...job,
    async breathe(): Promise<void> {
      await job.breathe();
      if (Date.now() > deadline) throw new OutOfTime(`The time limit of ${seconds} s was reached.`);
    },
  };
}

export async function orGiveUp<Result>(work: () => Promise<Result>): Promise<Result | GaveUp> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof LimitError) return { status: 'gave-up', reason: error.message };
    throw error;
  }
}

/** For a shortcut that can be done without: nothing if it grows too large. Running out of time still ends the work. */
export async function unlessTooLarge<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof LimitError && !(error instanceof OutOfTime)) return undefined;
    throw error;
  }
}

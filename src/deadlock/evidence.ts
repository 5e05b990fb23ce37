// The only way to a deadlock verdict: the trace is replayed in the reference interpreter, and its last state certified.
import { LimitError } from '../language/errors.ts';
import { replay, type Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import type { Problem } from './problem.ts';
import { shorten } from './shorten.ts';
import { deadChannels, tell } from './story.ts';
import type { Thaw } from './trap.ts';
import { channelRef, type Deadlock } from './verdict.ts';

/** What an exploration of everything that can follow a state has found. */
export interface Closure {
  readonly stuck: readonly number[];
  /** The channels that never transfer again. */
  readonly silent: ReadonlySet<number>;
}

/** An engine that meets a limit gives up, and the others go on. */
export function excusing<Result>(giveUp: (reason: string) => Result): (error: unknown) => Result {
  return (error) => {
    if (error instanceof LimitError) return giveUp(error.message);
    throw error;
  };
}

/** A deadlock, if thawing shows that the trace ends in a trap. */
export async function confirmByThawing(
  problem: Problem,
  trace: Trace,
  method: string,
  job: Job,
): Promise<Deadlock | undefined> {
  const { fabric, traps } = problem;
  if (traps.stuck(replay(fabric, trace).values).length === 0) return undefined;
  job.report({ message: 'Shortening the trace' });
  const shortened = { cycles: await shorten(traps, trace.cycles, job) };
  const thaw = traps.thaw(replay(fabric, shortened).values);
  return deadlock(problem, { method, trace: shortened, certificate: 'thawing' }, thaw.stuck(), thaw);
}

/** A deadlock whose last state has been explored in full. `state` is the one that was explored. */
export function confirmByClosure(
  problem: Problem,
  trace: Trace,
  state: ArrayLike<number>,
  closure: Closure,
  method: string,
): Deadlock {
  const end = replay(problem.fabric, trace);
  if (end.state().some((value, index) => value !== state[index]))
    throw new Error('A trace does not replay to its trap.');
  const thaw = unlessTooLarge(() => problem.traps.thaw(end.values, closure.silent));
  return deadlock(problem, { method, trace, certificate: 'exploration' }, closure.stuck, thaw);
}

/** Exploration needs no list of firings, so it must not fail for the want of one. */
export function unlessTooLarge<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function deadlock(
  problem: Problem,
  { method, trace, certificate }: Pick<Deadlock, 'method' | 'trace' | 'certificate'>,
  stuck: readonly number[],
  thaw: Thaw | undefined,
): Deadlock {
  const refs = (channels: readonly number[]): Deadlock['stuck'] =>
    channels.map((index) => channelRef(problem.netlist.channels[index]));
  return {
    verdict: 'deadlock',
    method,
    certificate,
    trace: problem.restore(trace),
    stuck: refs(stuck),
    dead: refs(thaw ? deadChannels(thaw, stuck) : stuck),
    story: thaw ? tell(thaw, stuck) : [],
  };
}

// Runs work that keeps improving its result, and settles for the last one reported when time is up.
import { Stopped } from '../src/solver/job.ts';
import type { RunOptions } from './pool.ts';

export interface TimedOptions<Result> extends RunOptions<Result> {
  /** Seconds. */
  readonly timeout: number;
}

/** Gives `fallback` if nothing was reported in time. Throws `Stopped` only if the caller cancels. */
export async function bestSoFar<Result>(
  { timeout, signal, onProgress }: TimedOptions<Result>,
  fallback: Result,
  work: (options: Required<RunOptions<Result>>) => Promise<Result>,
): Promise<Result> {
  const stopper = new AbortController();
  const timer = setTimeout(() => stopper.abort(), 1000 * timeout);
  let best = fallback;
  try {
    return await work({
      signal: signal ? AbortSignal.any([signal, stopper.signal]) : stopper.signal,
      onProgress(progress): void {
        best = progress.partial ?? best;
        onProgress?.(progress);
      },
    });
  } catch (error) {
    if (error instanceof Stopped && !signal?.aborted) return best;
    throw error;
  } finally {
    clearTimeout(timer);
    stopper.abort();
  }
}

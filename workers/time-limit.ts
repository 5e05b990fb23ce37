// Gives a run so many seconds, and then settles for its best result so far.
import { Stopped } from '../src/solver/job.ts';
import type { RunOptions } from './pool.ts';

export interface TimedOptions<Output> extends RunOptions<Output> {
  /** Seconds. */
  readonly timeout: number;
}

/** `fallback` is the result if the run has reported none. Throws `Stopped` only if the caller cancels. */
export async function withinTime<Output>(
  { timeout, signal, onProgress }: TimedOptions<Output>,
  fallback: Output,
  run: (options: Required<RunOptions<Output>>) => Promise<Output>,
): Promise<Output> {
  let best = fallback;
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const timer = setTimeout(stop, timeout * 1000);
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  try {
    return await run({
      signal: stopper.signal,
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
    stop();
    signal?.removeEventListener('abort', stop);
  }
}

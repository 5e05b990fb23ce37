// What long work gets from whoever runs it: Z3, a way to report, and a way to be stopped.
import type { Z3 } from './z3.ts';

export interface Progress<Partial = never> {
  readonly message: string;
  /** From 0 to 1, where that is known. */
  readonly fraction?: number;
  /** The best result so far, which the caller keeps if the job is stopped. */
  readonly partial?: Partial;
}

export interface Job<Partial = never> {
  /** Loads Z3 on first use. */
  z3(): Promise<Z3>;
  report(progress: Progress<Partial>): void;
  /** Await this every few milliseconds of work. It throws `Stopped` once the job is no longer wanted. */
  breathe(): Promise<void>;
}

export class Stopped extends Error {
  override name = 'Stopped';
}

/** A job in the caller's own thread that stops after `seconds`. */
export function localJob<Partial = never>(
  z3: () => Promise<Z3>,
  seconds = Number.POSITIVE_INFINITY,
): Job<Partial> {
  const deadline = Date.now() + seconds * 1000;
  return {
    z3,
    report: () => {},
    breathe: async () => {
      if (Date.now() > deadline) throw new Stopped('Out of time.');
    },
  };
}

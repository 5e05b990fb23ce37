// Checks a diagram on a pool of workers. The page, the command line and the library all call this.
import type { CheckReport } from '../src/deadlock/verdict.ts';
import type { Diagram } from '../src/document/diagram.ts';
import type { Pool, RunOptions } from './pool.ts';

export interface CheckOptions extends RunOptions<never> {
  /** Seconds. */
  readonly timeout?: number;
}

/** Throws `InputError` if the diagram has errors, and `Stopped` if it is cancelled. */
export declare function check(pool: Pool, diagram: Diagram, options?: CheckOptions): Promise<CheckReport>;

// The library's `check` and `simulate`.

import * as z from 'zod';
import { check as checkOnPool } from '../../workers/check.ts';
import type runToEnd from '../../workers/tasks/run-to-end.ts';
import type traceText from '../../workers/tasks/trace-text.ts';
import { evidenceTrace, fieldsOf } from '../cli/check-report.ts';
import type { Diagram } from '../document/diagram.ts';
import { restore, validate } from '../document/restore.ts';
import type { CheckResult, SimulationResult } from './results.ts';
import { withPool } from './workers.ts';

export interface CheckOptions {
  /** Seconds, after which the verdict is "unknown". The default is 60. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

export interface SimulateOptions {
  /** The default is 10,000, or the length of `replay`. */
  readonly cycles?: number;
  readonly seed?: number;
  /** Makes fair sources and sinks eager. */
  readonly eager?: boolean;
  /** A trace file's text, such as a check's `trace`. */
  readonly replay?: string;
  readonly signal?: AbortSignal;
}

const checkOptions = z.strictObject({ timeout: z.number().positive().max(2_000_000).optional() });

const simulateOptions = z.strictObject({
  cycles: z.int().min(0).optional(),
  seed: z.uint32().optional(),
  eager: z.boolean().optional(),
  replay: z.string().optional(),
});

/** Rejects with `InputError` if the diagram has errors, such as an open port. */
export async function check(given: Diagram, { signal, ...options }: CheckOptions = {}): Promise<CheckResult> {
  const diagram = restore(given);
  const { timeout } = validate(checkOptions, options);
  return withPool(async (pool) => {
    const report = await checkOnPool(pool, diagram, { timeout, signal });
    const trace = evidenceTrace(report);
    if (!trace) return fieldsOf(report);
    return {
      ...fieldsOf(report),
      trace: await pool.run<typeof traceText>('trace-text', { diagram, trace }, { signal }),
    };
  });
}

/** The same seed gives the same run. It stops early at a deadlock. */
export async function simulate(
  given: Diagram,
  { signal, ...options }: SimulateOptions = {},
): Promise<SimulationResult> {
  const input = { diagram: restore(given), ...validate(simulateOptions, options) };
  return withPool((pool) => pool.run<typeof runToEnd>('run-to-end', input, { signal }));
}

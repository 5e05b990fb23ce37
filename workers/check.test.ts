import { afterAll, describe, expect, it } from 'vitest';
import { loadExample } from '../src/document/examples.ts';
import { InputError } from '../src/language/errors.ts';
import { Stopped } from '../src/solver/job.ts';
import { withSolver } from '../src/solver/solver.ts';
import { SolverError } from '../src/solver/z3.ts';
import { draw } from '../testing/parts.ts';
import { check } from './check.ts';
import { createPool } from './node-pool.ts';
import { loadZ3 } from './node-z3.ts';

const pool = createPool();
afterAll(() => pool.close());

/** The real pool, except that one lane fails. */
const failing = (lane, error) => ({
  run: (task, ...rest) => (task === lane ? Promise.reject(error) : pool.run(task, ...rest)),
});

describe('a check in workers', () => {
  it('proves with Z3, and lists the invariants that it used', async () => {
    const report = await check(pool, await loadExample('two-agents'));
    expect(report).toMatchObject({ verdict: 'deadlock-free', method: 'idle/block equations' });
    expect(report.proof.invariants.length).toBeGreaterThan(0);
  });

  it('tells the verdict before it turns to the assertions', async () => {
    const early = [];
    const report = await check(pool, await loadExample('virtual-channels-buffered'), {
      onProgress: ({ partial }) => partial && early.push(partial),
    });
    expect(early).toMatchObject([{ verdict: 'deadlock-free', proof: report.proof, assertions: [] }]);
    expect(report.assertions).toMatchObject([{ status: 'proved' }]);
  });

  it('takes neither a solver error nor a dead worker for a proof', async () => {
    const report = await check(
      failing('prove', new SolverError('Z3 failed: bad')),
      await loadExample('cascade-25'),
      { timeout: 1 },
    );
    expect(report).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringMatching(/No answer within 1 s.*Z3 failed/),
    });
    const dead = { run: () => Promise.reject(new Error('A worker ran out of memory.')) };
    expect(await check(dead, await loadExample('delay'))).toMatchObject({
      verdict: 'unknown',
      reason: 'A worker ran out of memory.',
    });
  });

  it.each(['prove', 'search'])('still finds a deadlock when the %s lane has died', async (lane) => {
    const report = await check(failing(lane, new Error('died')), await loadExample('shared-link'));
    expect(report.verdict).toBe('deadlock');
  });

  it('can be cancelled, and the pool then serves the next check', async () => {
    const cancel = new AbortController();
    const cancelled = check(pool, await loadExample('cascade-26'), {
      signal: cancel.signal,
      onProgress: () => cancel.abort(),
    });
    await expect(cancelled).rejects.toThrow(Stopped);
    expect((await check(pool, await loadExample('delay'))).verdict).toBe('deadlock-free');
  });

  it('refuses a faulty diagram, and answers "unknown" for one with too many colours', async () => {
    await expect(
      check(
        pool,
        draw((p) => p.source()),
      ),
    ).rejects.toThrow(InputError);
    const flags = Array.from({ length: 40 }, (_, k) => `f${k}: bool`);
    const wide = draw((p) => p.sink({}, ...p.source({ colours: `{${flags}}` })));
    expect(await check(pool, wide)).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringContaining('Narrow its fields'),
    });
  });
});

describe('the solver', () => {
  it('fails on a malformed command, where Z3 itself would still answer', async () => {
    const asked = withSolver(await loadZ3(), {}, (solver) => {
      solver.assert('(and undeclared)');
      return solver.check();
    });
    await expect(asked).rejects.toThrow(SolverError);
  });
});

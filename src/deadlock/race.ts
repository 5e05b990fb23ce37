// Runs several searches in one thread, each for an equal share of the time, until one has an answer.
import { type Job, Stopped } from '../solver/job.ts';

const MILLISECONDS_IN_A_TURN = 4;

/** The first result that `settles` accepts; otherwise every result, in the order of `runners`. */
export async function race<Result>(
  runners: readonly ((job: Job) => Promise<Result>)[],
  settles: (result: Result) => boolean,
  job: Job,
): Promise<Result[]> {
  const spent = runners.map(() => 0);
  const waiting = new Map<number, () => void>();
  let running: { runner: number; since: number } | undefined;
  let over = false;

  const passTurn = (): void => {
    if (running) spent[running.runner] += performance.now() - running.since;
    const [runner] = [...waiting.keys()].sort((a, b) => spent[a] - spent[b]);
    running = runner === undefined ? undefined : { runner, since: performance.now() };
    waiting.get(runner)?.();
    waiting.delete(runner);
  };
  const awaitTurn = async (runner: number): Promise<void> => {
    await new Promise<void>((resume) => {
      waiting.set(runner, resume);
      if (!running || running.runner === runner) passTurn();
    });
    if (over) throw new Stopped('Another search has answered.');
  };
  const jobFor = (runner: number): Job => ({
    report: job.report,
    z3: job.z3,
    async breathe(): Promise<void> {
      await job.breathe();
      if (running && performance.now() - running.since > MILLISECONDS_IN_A_TURN) await awaitTurn(runner);
    },
  });

  let outcome: { winner: Result } | { error: unknown } | undefined;
  const results = await Promise.all(
    runners.map(async (run, runner) => {
      try {
        await awaitTurn(runner);
        const result = await run(jobFor(runner));
        if (settles(result)) outcome ??= { winner: result };
        return [result];
      } catch (error) {
        outcome ??= { error };
        return [];
      } finally {
        over = outcome !== undefined;
        passTurn();
      }
    }),
  );
  if (outcome && 'error' in outcome) throw outcome.error;
  return outcome ? [outcome.winner] : results.flat();
}

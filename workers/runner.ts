// The inside of a worker: it runs one task at a time from `tasks/`, and can be asked to stop it.
import { messageOf } from '../src/language/errors.ts';
import { type Job, type Progress, Stopped } from '../src/solver/job.ts';
import type { Z3 } from '../src/solver/z3.ts';

/** The default export of a file in `tasks/`. Input, output and partial results must be plain data. */
// biome-ignore lint/suspicious/noExplicitAny: it is the bound of every task's own type.
export type Task = (input: any, job: Job<any>) => Promise<unknown>;

export interface Runner {
  run(task: string, input: unknown, report: (progress: Progress<unknown>) => void): Promise<unknown>;
  stop(): void;
}

const TASKS = import.meta.glob<Task>(['./tasks/*.ts', '!**/*.test.ts'], { import: 'default' });
const MILLISECONDS_BETWEEN_BREATHS = 10;

/** `nextTurn` resolves once the worker has had the chance to read its messages. */
export function createRunner(loadZ3: () => Promise<Z3>, nextTurn: () => Promise<unknown>): Runner {
  let z3: Promise<Z3> | undefined;
  let stopped = false;
  let lastBreath = 0;

  const breathe = async (): Promise<void> => {
    if (performance.now() - lastBreath > MILLISECONDS_BETWEEN_BREATHS) {
      await nextTurn();
      lastBreath = performance.now();
    }
    if (stopped) throw new Stopped('Stopped.');
  };

  const loadOnce = (): Promise<Z3> => {
    z3 ??= loadZ3().catch((error) => {
      z3 = undefined;
      throw error;
    });
    return z3;
  };

  return {
    async run(task, input, report): Promise<unknown> {
      stopped = false;
      const run = await TASKS[`./tasks/${task}.ts`]().catch((error) => {
        throw new Error(`A part of Garland could not be loaded (${messageOf(error)}). Try again.`);
      });
      return run(input, { z3: loadOnce, report, breathe });
    },
    stop(): void {
      stopped = true;
    },
  };
}

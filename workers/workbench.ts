// Runs an action of the state-machine workbench in a worker. The page and the command line both call this.
import type { Reply, Request } from '../src/machines/workbench.ts';
import type { Pool, RunOptions } from './pool.ts';
import type task from './tasks/workbench.ts';

export function workbench<R extends Request>(
  pool: Pool,
  request: R,
  options?: RunOptions<never>,
): Promise<Reply<R>> {
  return pool.run<typeof task>('workbench', request, options) as Promise<Reply<R>>;
}

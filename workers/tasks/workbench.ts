// Runs one action of the state-machine workbench.
import { perform, type Reply, type Request } from '../../src/machines/workbench.ts';
import type { Job } from '../../src/solver/job.ts';

export default function workbench(request: Request, job: Job): Promise<Reply> {
  return perform(request, job);
}

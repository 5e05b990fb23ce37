// Runs updates until nothing changes.
import type { Job } from '../solver/job.ts';

export type Breather = Pick<Job, 'breathe'>;

/** Updates every item, then those that an update has woken. Sweeps alternate, since routes run both ways. */
export async function settle(
  count: number,
  job: Breather,
  update: (item: number, wake: (item: number) => void) => void,
): Promise<void> {
  const awake = new Uint8Array(count).fill(1);
  const wake = (item: number): void => {
    awake[item] = 1;
  };
  for (let forwards = true; awake.includes(1); forwards = !forwards) {
    for (let step = 0; step < count; step++) {
      const item = forwards ? step : count - 1 - step;
      if (!awake[item]) continue;
      awake[item] = 0;
      update(item, wake);
    }
    await job.breathe();
  }
}

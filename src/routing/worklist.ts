// Runs updates until nothing changes.
import type { Job } from '../solver/job.ts';

export type Breather = Pick<Job, 'breathe'>;

/** Updates every item, then those that an update has woken. Each sweep takes the next of `orders`. */
export async function settle(
  orders: readonly (readonly number[])[],
  job: Breather,
  update: (item: number, wake: (item: number) => void) => void,
): Promise<void> {
  const awake = new Uint8Array(orders[0].length).fill(1);
  const wake = (item: number): void => {
    awake[item] = 1;
  };
  for (let sweep = 0; awake.includes(1); sweep++) {
    for (const item of orders[sweep % orders.length]) {
      if (!awake[item]) continue;
      awake[item] = 0;
      update(item, wake);
    }
    await job.breathe();
  }
}

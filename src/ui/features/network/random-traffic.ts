// A random run of the lab's network, which is both animated and audited.
import { pool } from '../../../../workers/browser-pool.ts';
import type runTask from '../../../../workers/tasks/network-run.ts';
import { parseSize } from '../../../routing/size.ts';
import { createLabTask, useLab } from './state.ts';

const MESSAGES_A_NODE = 3;
const MAX_MESSAGES = 400;

export const running = createLabTask<Awaited<ReturnType<typeof runTask>>>();
let seed = 0;

export function runTraffic(): void {
  const { network } = useLab.getState();
  void running.start(async (options) => {
    const { width, height } = parseSize(network.topology, network.size);
    const messages = Math.min(MAX_MESSAGES, MESSAGES_A_NODE * width * height);
    return pool.run<typeof runTask>('network-run', { network, messages, seed: ++seed }, options);
  });
}

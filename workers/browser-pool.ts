// The page's pool of Web Workers.
import { Pool, type Thread } from './pool.ts';

export const pool = new Pool((): Thread => {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = (event) =>
      reject(new Error(`A worker stopped: ${event.message || 'it could not be loaded'}.`));
    // Locks are refused wherever storage is. A silent death then ends by the task's time limit.
    worker.onmessage = ({ data: { lock } }: MessageEvent<{ lock?: string }>) => {
      if (lock)
        navigator.locks
          .request(lock, () => reject(new Error('A worker stopped unexpectedly.')))
          .catch(() => {});
    };
  });
  return { endpoint: worker, failure, terminate: () => worker.terminate() };
});

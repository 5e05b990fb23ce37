// A pool of worker threads in Node. It runs the built worker, so `npm run build:node` comes first.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { endpointOf } from './node-endpoint.ts';
import { Pool, type Thread } from './pool.ts';

/** A worker that outgrows this dies alone, and its task is reported as out of memory. */
const HEAP_MEGABYTES = 1400;

/** A file of this package, wherever the calling code has been bundled to. */
export function packageFile(path: string): URL {
  return new URL(path, pathToFileURL(createRequire(import.meta.url).resolve('xmas-garland/package.json')));
}

export function createPool(): Pool {
  return new Pool((): Thread => {
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES, maxYoungGenerationSizeMb: 96 };
    const worker = new Worker(packageFile('dist/node/worker.js'), { resourceLimits, execArgv: [] });
    const failure = new Promise<never>((_, reject) => {
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error('A worker stopped unexpectedly.')));
    });
    return { endpoint: endpointOf(worker), failure, terminate: () => void worker.terminate() };
  });
}

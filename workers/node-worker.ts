// The entry of a worker thread in Node.
import { setImmediate } from 'node:timers/promises';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { endpointOf } from './node-endpoint.ts';
import { loadZ3 } from './node-z3.ts';
import { createRunner } from './runner.ts';

expose(createRunner(loadZ3, setImmediate), endpointOf(parentPort as MessagePort));

// Lets Comlink talk over Node's ports and workers.
import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
// @ts-expect-error Comlink ships no declarations for this file.
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';

export const endpointOf: (port: MessagePort | Worker) => Endpoint = nodeEndpoint;

// The entry of a Web Worker.
import { expose } from 'comlink';
import { loadZ3 } from './browser-z3.ts';
import { createRunner } from './runner.ts';

/** A message to itself, since a timer would be clamped to 4 ms. */
function nextTurn(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).then(() => port1.close());
}

// The browser frees this lock when the worker ends, which is the page's only sign of a silent death.
const lock = `garland-worker-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});

expose(createRunner(loadZ3, nextTurn));

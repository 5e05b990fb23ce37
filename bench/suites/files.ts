// Start-up, the growth of reading and writing with a diagram's size, and how soon bad input is refused.
import { spawnSync } from 'node:child_process';
import { deflateRawSync } from 'node:zlib';
import type { Diagram } from '../../src/document/diagram.ts';
import { Sketch } from '../../src/document/sketch.ts';
import { MAX_FILE_BYTES } from '../../src/formats/limits.ts';
import { checksum } from '../../src/formats/link/codec.ts';
import { openReview, reviewLink } from '../../src/formats/link/review.ts';
import { writeNative } from '../../src/formats/native/write.ts';
import { openFile } from '../../src/formats/open.ts';
import { InputError } from '../../src/language/errors.ts';
import { met, table } from '../suite.ts';

const open = (text: string): Promise<unknown> => openFile({ name: 'a.xmas.json', bytes: Buffer.from(text) });

/** The best of three. */
async function milliseconds(action: () => unknown): Promise<number> {
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    await action();
    best = Math.min(best, performance.now() - start);
  }
  return Math.round(best);
}

function chain(queues: number): Diagram {
  const sketch = new Sketch();
  let [lead] = sketch.add({ kind: 'source' });
  for (let k = 1; k <= queues; k++) [lead] = sketch.add({ kind: 'queue', x: 100 * k }, lead);
  sketch.add({ kind: 'sink' }, lead);
  return sketch.diagram;
}

async function startUp(): Promise<void> {
  const row = table('Start-up', ['command', 'ms', 'times bare Node']);
  const run = (...words: string[]): Promise<number> => milliseconds(() => spawnSync(process.execPath, words));
  const bare = await run('--eval', '0');
  for (const words of ['--version', '--help', 'link examples/credit-loop.xmas.json']) {
    const time = await run('bin/garland.js', ...words.split(' '));
    row(`garland ${words}`, time, (time / bare).toFixed(1));
  }
}

async function growth(): Promise<void> {
  const row = table('A chain of queues, in ms', ['queues', 'save', 'open', 'make a link', 'open the link']);
  for (const queues of [500, 5000, 50_000]) {
    const diagram = chain(queues);
    const [text, link] = [writeNative(diagram), reviewLink('', { diagram })];
    row(
      queues,
      await milliseconds(() => writeNative(diagram)),
      await milliseconds(() => open(text)),
      await milliseconds(() => reviewLink('', { diagram })),
      await milliseconds(() => openReview(link)),
    );
  }
}

async function refusals(): Promise<void> {
  const row = table('Refusing bad input', ['input', 'ms', 'within 2 s']);
  const data = deflateRawSync(Buffer.alloc(2 ** 28)).toString('base64url');
  const bomb = `diagram=1.${data.length}.${data}`;
  const cut = writeNative(chain(50_000)).slice(0, -9);
  const inputs: Record<string, () => Promise<unknown>> = {
    'a link that unpacks to 256 MB': async () => openReview(`#${bomb}.${checksum(bomb)}`),
    'JSON nested 200,000 deep': () => open('['.repeat(200_000)),
    'a cut file of 50,000 queues': () => open(cut),
    'a file over the size limit': () => open(' '.repeat(MAX_FILE_BYTES + 1)),
  };
  for (const [title, attempt] of Object.entries(inputs)) {
    let refused = false;
    const time = await milliseconds(() =>
      attempt().catch((error) => {
        refused = error instanceof InputError;
      }),
    );
    row(title, time, met(refused && time < 2000));
  }
}

export default async function files(): Promise<void> {
  await startUp();
  await growth();
  await refusals();
}

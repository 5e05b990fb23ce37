// The readers of other tools' files: growth with size, large models, and how soon excess is refused.
import { InputError } from '../../src/language/errors.ts';
import { type Files, rowOfQueues, zipped } from '../../testing/foreign-models.ts';
import { openCorpusFile, openFiles } from '../../testing/opening.ts';
import { hasCorpus } from '../../testing/outside.ts';
import { met, table } from '../suite.ts';

/** The shorter row is at least as large as the largest file of its format in the corpus. */
const QUEUES = { '.madl': 1200, '.json': 1000, '.wck': 500, '.work': 300 } as const;
const GROWTH = 10;
const DEEP = 200_000;

const EXCESSES: Record<string, () => Files> = {
  'a loop of a billion rounds': () => ({ 'm.madl': 'for (int i = 0; i < 1000000000; i++) {};' }),
  'loops in loops that add parts': () => ({
    'm.madl': `const t; ${'for (int i = 0; i < 9; i++) {'.repeat(9)} Sink(Source(t)); ${'};'.repeat(9)}`,
  }),
  'MaDL nested 200,000 deep': () => ({ 'm.madl': `Sink(${'Vars('.repeat(DEEP)}` }),
  'JSON nested 200,000 deep': () => ({ 'm.json': `{"NETWORK": ${'['.repeat(DEEP)}` }),
  'XML nested 200,000 deep': () => ({ 'm.work': zipped({ meta: '<a>'.repeat(DEEP) }) }),
  '30 MB of MaDL': () => ({ 'm.madl': 'const t;\n'.repeat(3_400_000) }),
  'an archive that unpacks to 256 MB': () => ({ 'm.work': zipped({ meta: new Uint8Array(2 ** 28) }) }),
};

/** Processor time, the least of three runs. */
async function milliseconds(action: () => Promise<unknown>): Promise<number> {
  let least = Number.POSITIVE_INFINITY;
  for (let run = 0; run < 3; run++) {
    const start = process.cpuUsage();
    await action();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return Math.ceil(least);
}

async function growth(): Promise<void> {
  const row = table(
    `Reading a row of queues, and one ${GROWTH} times as long (target: at most twice the time a queue)`,
    ['Format', 'Queues', 'ms', `ms at ${GROWTH}×`, 'Ratio', 'Target'],
  );
  for (const extension of Object.keys(QUEUES) as (keyof typeof QUEUES)[]) {
    const [short, long] = [1, GROWTH].map((factor) => ({
      [`m${extension}`]: rowOfQueues(factor * QUEUES[extension])[extension],
    }));
    // The long one goes first, so that the short one is not charged for warming up.
    const slow = await milliseconds(() => openFiles(long));
    const quick = await milliseconds(() => openFiles(short));
    row(
      extension,
      QUEUES[extension],
      quick,
      slow,
      (slow / quick).toFixed(1),
      met(slow <= 2 * GROWTH * quick),
    );
  }
}

async function largeModels(): Promise<void> {
  const row = table('Importing large MaDL models (target: under 500 ms)', ['Model', 'ms', 'Target']);
  for (const [name, parameters] of [
    ['mesh_xy/mesh_xy', { XDIM: 8, YDIM: 8, XBITS: 3, YBITS: 3 }],
    ['power_clock/pc_top_50_5_dl', {}],
  ] as const) {
    const time = await milliseconds(() => openCorpusFile(`madl/${name}.madl`, parameters));
    row(name, time, met(time < 500));
  }
}

async function refusals(): Promise<void> {
  const row = table('Refusing input past the limits (target: under 2 s)', ['Input', 'ms', 'Target']);
  for (const [name, make] of Object.entries(EXCESSES)) {
    const files = make();
    let outcome: unknown;
    const time = await milliseconds(async () => {
      outcome = await openFiles(files).catch((error) => error);
    });
    row(name, time, met(outcome instanceof InputError && time < 2000));
  }
}

export default async function readers(): Promise<void> {
  await growth();
  if (hasCorpus) await largeModels();
  await refusals();
}

// `garland check` beside ABC's `pdr` on the exported safety problem, with and without Garland's lemmas.
import { readFileSync } from 'node:fs';
import type { Diagram } from '../../src/document/diagram.ts';
import { EXAMPLE_NAMES, loadExample } from '../../src/document/examples.ts';
import { openFile } from '../../src/formats/open.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { type AbcAnswer, askAbc } from '../../testing/abc.ts';
import { cascade } from '../../testing/cascade.ts';
import { corpusPath, hasCorpus, hasTool } from '../../testing/outside.ts';
import { garlandOn, met, table } from '../suite.ts';

const SECONDS_FOR_SIZE = 120;
/** Elsewhere it only matters whether Garland is behind, which a shorter wait shows. */
const SECONDS_FOR_PACE = 5;
const MAX_LAG = 3;
const MAX_EXAMPLE_QUEUES = 60;

type Model = readonly [name: string, load: () => Diagram | Promise<Diagram>];
const COLUMNS = [
  'Model',
  'Queues',
  'Verdict',
  'Garland, s',
  'ABC, s',
  'ABC with lemmas, s',
  'At most 3 s behind',
];

function madl(path: string, parameters?: Record<string, number>): () => Promise<Diagram> {
  const name = corpusPath('madl', `${path}.madl`);
  const load = async (file: string): Promise<Uint8Array> => readFileSync(file);
  return async () => (await openFile({ name, bytes: await load(name) }, { parameters, load })).diagram;
}

function mesh(x: number, y: number): Model {
  const [XBITS, YBITS] = [x, y].map((size) => Math.max(0, Math.ceil(Math.log2(size)) - 1));
  return [`mesh_xy, ${x}×${y}`, madl('mesh_xy/mesh_xy', { XDIM: x, YDIM: y, XBITS, YBITS })];
}

function queuesIn(diagram: Diagram): number {
  return netlistOf(diagram).parts.filter(({ behaviour }) => behaviour.role === 'queue').length;
}

/** Each tool gives up on a family after its first timeout. Returns the most queues that Garland and plain ABC settled. */
async function compare(
  title: string,
  models: readonly Model[],
  timeout: number,
  isFamily: boolean,
): Promise<[number, number]> {
  const row = table(title, COLUMNS);
  const largest: [number, number] = [0, 0];
  const gaveUp = new Set<boolean>();
  for (const [name, load] of models) {
    const diagram = await load();
    const queues = queuesIn(diagram);
    const { results, seconds } = garlandOn(diagram, 'check', '--timeout', String(SECONDS_FOR_SIZE));
    const [plain, helped] = [false, true].map((lemmas): AbcAnswer | undefined => {
      const asked = gaveUp.has(lemmas) ? undefined : askAbc(diagram, lemmas, timeout);
      if (isFamily && asked?.answer === 'timeout') gaveUp.add(lemmas);
      return asked;
    });
    const shown = (abc?: AbcAnswer): string =>
      !abc ? 'not run' : abc.answer === 'timeout' ? `over ${timeout}` : `${abc.seconds} (${abc.answer})`;
    const settled = plain !== undefined && plain.answer !== 'timeout';
    if (results[0].verdict !== 'unknown') largest[0] = Math.max(largest[0], queues);
    if (settled) largest[1] = Math.max(largest[1], queues);
    row(
      name,
      queues,
      String(results[0].verdict),
      seconds,
      shown(plain),
      shown(helped),
      plain ? met(seconds <= plain.seconds + MAX_LAG) : '',
    );
  }
  return largest;
}

async function family(title: string, models: readonly Model[]): Promise<void> {
  const [garland, abc] = await compare(title, models, SECONDS_FOR_SIZE, true);
  console.log(
    `\nMost queues settled: Garland ${garland}, ABC ${abc}. Ten times as many: ${met(garland >= 10 * abc)}.`,
  );
}

export default async function abc(): Promise<void> {
  if (!hasTool('berkeley-abc')) return console.log('Skipped: berkeley-abc is not installed.');
  const examples = await Promise.all(
    EXAMPLE_NAMES.map(async (name) => [name, await loadExample(name)] as const),
  );
  const small = examples.filter(([, diagram]) => queuesIn(diagram) <= MAX_EXAMPLE_QUEUES);
  await compare(
    'Examples',
    small.map(([name, diagram]) => [name, () => diagram]),
    SECONDS_FOR_PACE,
    false,
  );
  await family(
    'Cascades',
    [1, 2, 3, 5, 10, 100].map((stages) => [`${stages} stages`, () => cascade(stages)]),
  );
  if (!hasCorpus) return console.log('\nSkipped the corpus families: the corpus is absent.');
  await family('Meshes', [mesh(2, 2), mesh(3, 2), mesh(3, 3), mesh(4, 4), mesh(8, 8), mesh(12, 12)]);
  const files = [
    ...['1', '2', '3', '1_dl', '2_dl', '3_dl', '4_dl'].map((size) => `go_no_go/go_no_go_top_${size}`),
    ...['1_2', '1_2_dl', '1_5_dl', '3_5_dl', '10_5_dl'].map((size) => `power_clock/pc_top_${size}`),
  ];
  await compare(
    'Go/no-go and power',
    files.map((path) => [path.split('/')[1], madl(path)]),
    SECONDS_FOR_PACE,
    false,
  );
}

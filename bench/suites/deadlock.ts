// How long `garland check` takes, and how much memory, on the published models and as they grow.
import { EXAMPLE_NAMES, loadExample } from '../../src/document/examples.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { cascade } from '../../testing/cascade.ts';
import { corpusPath, hasCorpus } from '../../testing/outside.ts';
import { verdictRows } from '../../testing/verdicts.ts';
import { check } from '../../workers/check.ts';
import { createPool } from '../../workers/node-pool.ts';
import { garland, garlandOn, type Measurement, median, met, table } from '../suite.ts';

const MAX_MEGABYTES = 2048;
const EDITS = 5;
const SMALL_EXAMPLE_PARTS = 100;

function checkModel(path: string, parameters: Record<string, number> = {}): Measurement {
  const flags = Object.entries(parameters).flatMap(([name, value]) => ['--param', `${name}=${value}`]);
  return garland('check', corpusPath('madl', `${path}.madl`), ...flags);
}

function checkMesh(path: string, size: number, bits: number): Measurement {
  return checkModel(`mesh_xy/${path}`, { XDIM: size, YDIM: size, XBITS: bits, YBITS: bits });
}

function checkCascade(stages: number): Measurement {
  return garlandOn(cascade(stages), 'check');
}

function publishedModels(): void {
  const row = table('Published models, whole command', [
    'Model',
    'Answer',
    'Method',
    'Published',
    'Target',
    'Seconds',
    'Peak MB',
    '',
  ]);
  const models: [string, string, string, number, () => Measurement][] = [
    ['go_no_go_top_6', 'deadlock-free', '7.9 s', 8, () => checkModel('go_no_go/go_no_go_top_6')],
    ['go_no_go_top_6_dl', 'deadlock', '222 s to reach it', 5, () => checkModel('go_no_go/go_no_go_top_6_dl')],
    ['pc_top_50_5_dl', 'deadlock', '481 s, no trace', 20, () => checkModel('power_clock/pc_top_50_5_dl')],
    ['mesh_xy, 8×8', 'deadlock-free', 'about 30 min', 20, () => checkMesh('mesh_xy', 8, 3)],
    ['mesh_xy_ms, 3×3', 'deadlock', '884 s', 10, () => checkMesh('mesh_xy_ms', 3, 1)],
    ['cascade, 100 stages', 'deadlock-free', 'gave up at 26', 15, () => checkCascade(100)],
  ];
  for (const [name, expected, published, target, measure] of models) {
    const {
      results: [{ verdict, method }],
      seconds,
      megabytes,
    } = measure();
    const within = verdict === expected && seconds <= target && megabytes <= MAX_MEGABYTES;
    row(name, String(verdict), String(method), published, `${target} s`, seconds, megabytes, met(within));
  }
}

function growth(): void {
  const row = table('Growth', ['Model', 'Answer', 'Seconds', 'Peak MB']);
  const show = (name: string, { results, seconds, megabytes }: Measurement): void =>
    row(name, String(results[0].verdict), seconds, megabytes);
  for (const stages of [10, 25, 50, 75, 100]) show(`cascade, ${stages} stages`, checkCascade(stages));
  for (const size of hasCorpus ? [4, 5, 6, 7, 8] : [])
    show(`mesh_xy, ${size}×${size}`, checkMesh('mesh_xy', size, size < 8 ? 2 : 3));
}

function corpus(): void {
  const row = table('The table of expected verdicts, one command for each tier', [
    'Tier',
    'Right',
    'Seconds',
    'Slowest file',
    'Target',
    '',
  ]);
  for (const tier of ['small', 'large']) {
    const rows = verdictRows().filter((candidate) => candidate.tier === tier);
    const { results, seconds } = garland('check', ...rows.map(({ path }) => path));
    const right = rows.filter(({ verdict }, k) => results[k]?.verdict === verdict).length;
    const slowest = Math.max(...results.map((result) => Number(result.seconds)));
    const [target, measured] = tier === 'small' ? ['60 s for all', seconds] : ['60 s for each', slowest];
    row(
      tier,
      `${right} of ${rows.length}`,
      seconds,
      slowest,
      target,
      met(right === rows.length && measured < 60),
    );
  }
}

/** Z3 is warm, as after a first check in the page. A new title makes each diagram new to the workers. */
async function afterAnEdit(): Promise<void> {
  const pool = createPool();
  const times: [string, number][] = [];
  for (const name of EXAMPLE_NAMES) {
    const diagram = await loadExample(name);
    if (netlistOf(diagram).parts.length > SMALL_EXAMPLE_PARTS) continue;
    await check(pool, diagram);
    const edits: number[] = [];
    while (edits.length < EDITS)
      edits.push((await check(pool, { ...diagram, title: `Edit ${edits.length}` })).seconds);
    times.push([name, median(edits)]);
  }
  pool.close();
  times.sort((a, b) => a[1] - b[1]);
  const row = table(`After an edit, on the ${times.length} examples of up to ${SMALL_EXAMPLE_PARTS} parts`, [
    'Example',
    'Seconds',
    'Target',
    '',
  ]);
  row('median', median(times.map(([, seconds]) => seconds)), '', '');
  for (const [name, seconds] of times.slice(-4)) row(name, seconds, '0.3 s', met(seconds <= 0.3));
}

export default async function deadlock(): Promise<void> {
  await afterAnEdit();
  growth();
  if (!hasCorpus) return console.log('\nSkipped the published models: the corpus is absent.');
  publishedModels();
  corpus();
}

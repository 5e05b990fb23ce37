// The state-machine workbench: known KISS2 minima, the shipped controllers, and the whole KISS2 corpus.
import { readdirSync } from 'node:fs';
import { KISS2_MINIMA } from '../../testing/kiss2-minima.ts';
import { corpusPath, hasCorpus } from '../../testing/outside.ts';
import { garland, met, table } from '../suite.ts';

const CONTROLLERS = [
  { name: 'credit-gate', states: 2, limit: 5 },
  { name: 'steering', states: 2, limit: 5 },
  { name: 'wolf-goat-cabbage', states: 6 },
];
const SECONDS_FOR_A_MINIMUM = 10;
const SECONDS_FOR_ANY = 30;

export default async function machines(): Promise<void> {
  synthesis();
  if (hasCorpus) minimisation();
  else console.log('\nThe KISS2 corpus is absent, so its rows are skipped.');
}

function synthesis(): void {
  const row = table('Synthesis, with the check in place', ['Example', 'States', 'Seconds', 'MB', 'Target']);
  for (const { name, states, limit } of CONTROLLERS) {
    const { results, seconds, megabytes } = garland('fsm', 'synthesise', `examples/${name}.xmas.json`);
    const after = results[0]?.after;
    row(
      name,
      String(after),
      seconds,
      megabytes,
      limit ? `under ${limit} s: ${met(after === states && seconds < limit)}` : '',
    );
  }
}

function minimisation(): void {
  const names = readdirSync(corpusPath('kiss2')).filter((name) => name.endsWith('.kiss2'));
  const row = table('KISS2 minimisation', ['Machine', 'Before', 'After', 'Proved', 'Seconds', 'Target']);
  const runs = names.map((file) => {
    const name = file.replace('.kiss2', '');
    const { results, seconds } = garland(
      'fsm',
      'minimise',
      corpusPath('kiss2', file),
      '--timeout',
      String(SECONDS_FOR_ANY),
    );
    const { before, after, minimal } = results[0] ?? {};
    if (name in KISS2_MINIMA) {
      const onTarget = minimal === true && after === KISS2_MINIMA[name][1] && seconds < SECONDS_FOR_A_MINIMUM;
      row(
        name,
        String(before),
        String(after),
        minimal ? 'yes' : 'no',
        seconds,
        `under ${SECONDS_FOR_A_MINIMUM} s: ${met(onTarget)}`,
      );
    }
    return { opened: results.length > 0, proved: minimal === true && seconds < SECONDS_FOR_ANY, seconds };
  });
  const opened = runs.filter((run) => run.opened).length;
  table('The whole corpus', [
    'Files',
    'Opened',
    `Minimum proved within ${SECONDS_FOR_ANY} s`,
    'Slowest, seconds',
  ])(
    names.length,
    `${opened}: ${met(opened === names.length)}`,
    runs.filter((run) => run.proved).length,
    Math.max(...runs.map((run) => run.seconds)),
  );
}

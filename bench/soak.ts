// `npm run soak -- [COUNT] [FIRST SEED]`: every engine alone, against a plain search, on random fabrics.
import { ENGINES, type Judged, judge } from '../testing/soak.ts';
import { table } from './suite.ts';

const [count = 10_000, firstSeed = 1] = process.argv.slice(2).map(Number);
const results: Judged[] = [];
let seed = firstSeed;
for (; results.length < count; seed++) {
  const judged = await judge(seed);
  if (!judged) continue;
  results.push(judged);
  for (const [engine, answer] of Object.entries(judged.answers)) {
    if (answer !== 'wrong') continue;
    console.log(`WRONG: ${engine} on seed ${seed}, whose verdict is ${judged.truth}`);
    process.exitCode = 1;
  }
  if (results.length % 500 === 0) console.error(`${results.length} of ${count}`);
}

const tally = (holds: (judged: Judged) => boolean): number => results.filter(holds).length;
const row = table(
  `${count} fabrics: ${tally(({ truth }) => truth === 'deadlock')} deadlock, ${tally(({ hasMachine }) => hasMachine)} have a machine, ` +
    `${tally(({ hasRendezvous }) => hasRendezvous)} a rendezvous. ${seed - firstSeed - count} more were too large for the plain search.`,
  ['Engine', 'Right', 'Wrong', 'Unknown, on a deadlock', 'Unknown, on a free fabric'],
);
for (const engine of Object.keys(ENGINES)) {
  const answered = (answer: string, verdict?: string): number =>
    tally(({ answers, truth }) => answers[engine] === answer && truth === (verdict ?? truth));
  row(
    engine,
    answered('right'),
    answered('wrong'),
    answered('unknown', 'deadlock'),
    answered('unknown', 'deadlock-free'),
  );
}

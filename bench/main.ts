// Runs the suites in `suites/`, or those named as arguments, and prints a Markdown table for each.
import type { Suite } from './suite.ts';

const SUITES = import.meta.glob<Suite>('./suites/*.ts', { import: 'default' });
const wanted = process.argv.slice(2);

for (const [path, load] of Object.entries(SUITES)) {
  const name = path.slice('./suites/'.length, -'.ts'.length);
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n## ${name}`);
  await (await load())();
}

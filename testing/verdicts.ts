// The corpus's table of expected verdicts.
import { readFileSync } from 'node:fs';
import { corpusPath, hasCorpus } from './outside.ts';

export interface VerdictRow {
  readonly path: string;
  readonly verdict: string;
  readonly tier: string;
}

export function verdictRows(): VerdictRow[] {
  if (!hasCorpus) return [];
  const lines = readFileSync(corpusPath('verdicts.tsv'), 'utf8').trim().split('\n').slice(1);
  return lines
    .map((line) => line.split('\t'))
    .map(([file, verdict, tier]) => ({ path: corpusPath(file), verdict, tier }));
}

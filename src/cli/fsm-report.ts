// What `garland fsm` prints for each of the workbench's answers.
import { type Answer, headline } from '../machines/answers.ts';
import type { Equivalence } from '../machines/equivalence.ts';
import type { GaveUp } from '../machines/limits.ts';
import type { Distinction, Replacement } from '../machines/replacement.ts';
import { equivalenceLines, replacementLines, stabilisationLines } from '../machines/sentences.ts';
import type { Stabilisation } from '../machines/stabilisation.ts';
import { rowsInWords } from '../machines/wording.ts';
import type { Outcome } from './session.ts';

export interface Report {
  readonly outcome: Outcome;
  readonly fields: { readonly status: string } & Readonly<Record<string, unknown>>;
  /** The first is the JSON's `message`. */
  readonly lines: readonly string[];
}

const MOST_LINES = 40;

export function gaveUpReport(answer: GaveUp): Report {
  return { outcome: 'unknown', fields: { status: answer.status }, lines: [headline(answer)] };
}

/** `shrinks` says whether the block was to be made smaller, and not made anew. */
export function blockReport(answer: Answer, before: number, shrinks: boolean): Report {
  const { status } = answer;
  const lines = [headline(answer, shrinks ? before : undefined)];
  if (status !== 'found') {
    const fields = { status, before, after: null, minimal: false };
    return { outcome: status === 'impossible' ? 'violated' : 'unknown', fields, lines };
  }
  const { block, doubt, verdict, notes = [] } = answer;
  const rows = rowsInWords(block);
  return {
    outcome: verdict === 'deadlock' ? 'violated' : doubt || verdict === 'unknown' ? 'unknown' : 'ok',
    fields: { status, before, after: block.states.length, minimal: !doubt, verdict },
    lines: [
      ...lines,
      ...(rows.length <= MOST_LINES
        ? rows.map(({ from, to, cause, effect }) => `  ${from} → ${to}: ${cause} / ${effect}`)
        : []),
      ...(verdict ? [`With it in place, the verdict is: ${verdict}.`] : []),
      ...notes,
    ],
  };
}

export function replacementReport(answer: Replacement): Report {
  const { status } = answer;
  const lines = replacementLines(answer);
  if (status === 'safe') return { outcome: 'ok', fields: { status, preserving: 0, accumulating: 0 }, lines };
  const { distinction, preserving = null, accumulating = null } = answer;
  return {
    outcome: 'violated',
    fields: { status, preserving, accumulating, run: distinction.cycles },
    lines: [...lines, ...distinctionLines(distinction)],
  };
}

function distinctionLines({ inputs, outputs, cycles }: Distinction): string[] {
  return [
    `Inputs ${inputs.join(' ') || 'none'}; outputs ${outputs.join(' ') || 'none'}:`,
    ...cycles.map(
      ({ state = '*', input, output }, cycle) => `  cycle ${cycle}, in ${state}: ${input} / ${output}`,
    ),
  ];
}

export function equivalenceReport(answer: Equivalence): Report {
  const { status } = answer;
  const lines = equivalenceLines(answer);
  if (status === 'equivalent') return { outcome: 'ok', fields: { status }, lines };
  const { at, definitions, trace } = answer;
  return { outcome: 'violated', fields: { status, at, definitions, cycles: trace.cycles.length }, lines };
}

export function stabilisationReport(answer: Stabilisation): Report {
  const { status } = answer;
  const lines = stabilisationLines(answer);
  if (status === 'holds') return { outcome: 'ok', fields: { status, states: answer.states }, lines };
  const { cycles, loopStart } = answer.trace;
  return { outcome: 'violated', fields: { status, cycles: cycles.length, loopStart }, lines };
}

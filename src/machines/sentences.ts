// The answers of the comparing and checking actions, in words. The first line is the verdict.
import type { Equivalence } from './equivalence.ts';
import type { Replacement } from './replacement.ts';
import type { Stabilisation } from './stabilisation.ts';

const COVERAGE = 'Power-up covers every named state of both blocks, but no unused state code.';
const LENIENCE = 'The original leaves some steps unspecified. After those, anything counts as safe.';

function cycles(count: number): string {
  return `${count} ${count === 1 ? 'cycle' : 'cycles'}`;
}

export function replacementLines(answer: Replacement): string[] {
  if (answer.status === 'safe')
    return ['Safe from any power-up state.', COVERAGE, ...(answer.lenient ? [LENIENCE] : [])];
  const after = (delay?: number): string => (delay === undefined ? 'never' : `after ${cycles(delay)}`);
  return [
    answer.accumulating === undefined
      ? 'Not safe, however long the wait.'
      : `Not safe at power-up, but safe ${after(answer.accumulating)}.`,
    `Against the original after the same wait: ${after(answer.preserving)}.`,
    COVERAGE,
  ];
}

export function equivalenceLines(answer: Equivalence): string[] {
  if (answer.status === 'different')
    return [
      `Different: they part at the ${answer.at} in cycle ${answer.trace.cycles.length - 1}.`,
      ...answer.definitions,
    ];
  const tried =
    answer.interpretations > 1 ? `, for all ${answer.interpretations} meanings of the unknown functions` : '';
  return [`Equivalent, cycle by cycle${tried}.`];
}

export function stabilisationLines(answer: Stabilisation): string[] {
  if (answer.status === 'holds')
    return [`Holds on every run through the ${answer.states.toLocaleString('en')} reachable states.`];
  const { loopStart = 0, cycles: steps } = answer.trace;
  return [
    `Violated by a run that, after ${cycles(loopStart)}, repeats a loop of ${cycles(steps.length - loopStart)} for ever.`,
  ];
}

// Runs the latency analysis of the open diagram, and marks the worst packet's journey as it improves.
import { pool } from '../../../../workers/browser-pool.ts';
import { latency } from '../../../../workers/latency.ts';
import type { Place } from '../../../document/diagram.ts';
import type { Answer, Journey, Staller } from '../../../latency/answer.ts';
import { withPatch } from '../../../latency/assumptions.ts';
import { cyclesText, overallStays } from '../../../latency/wording.ts';
import { currentDiagram, replaceDiagram, useDocument } from '../../state/document.ts';
import { type Highlight, setHighlights } from '../../state/highlights.ts';
import { showTab, useLayout } from '../../state/layout.ts';
import { usePreferences } from '../../state/preferences.ts';
import { createTask, latestOf } from '../../state/task.ts';
import { currentQuestion, onQuestionChange } from './question.ts';

export const analysing = createTask<Answer, Answer>();

export async function analyse(): Promise<void> {
  showTab('latency');
  const input = { diagram: useDocument.getState().model, question: currentQuestion() };
  const { timeout } = usePreferences.getState();
  await analysing.start((options) => latency(pool, input, { ...options, timeout }));
}

/** Writes the assumption that bounds these parts into the diagram, and asks again. */
export function assume(stallers: readonly Staller[], maxDelay: number): Promise<void> {
  const diagram = stallers.reduce(
    (changed, { kind, place }) =>
      withPatch(changed, place, kind === 'merge' ? { arbiter: 'round-robin' } : { maxDelay }),
    currentDiagram(),
  );
  replaceDiagram('Bound the latency', diagram);
  return analyse();
}

function journeyMarks(journey: Journey | undefined): Highlight[] {
  const stays = overallStays(journey);
  const longest = Math.max(1, ...stays.map(({ cycles }) => cycles));
  const totals = new Map<string, { place: Place; cycles: number }>();
  for (const { part, cycles } of stays) {
    // A closed instance shows the time spent anywhere inside it.
    const steps = [...part.place.path, part.place.id];
    for (const [depth, id] of steps.entries()) {
      const key = JSON.stringify(steps.slice(0, depth + 1));
      totals.set(key, {
        place: { path: steps.slice(0, depth), id },
        cycles: cycles + (totals.get(key)?.cycles ?? 0),
      });
    }
  }
  return [
    ...(journey?.channels ?? []).flatMap(({ wires }) =>
      wires.map((place): Highlight => ({ place, kind: 'lit' })),
    ),
    ...[...totals.values()].map(
      ({ place, cycles }): Highlight => ({
        place,
        kind: 'heat',
        level: Math.min(1, cycles / longest),
        label: cyclesText(cycles),
      }),
    ),
  ];
}

let marked: string | undefined;

/** Under another tab the marks would mix with that tab's own. */
function mark(): void {
  const { tab = 'latency' } = useLayout.getState();
  const answer = latestOf(analysing.store.getState());
  const journey = tab === 'latency' ? (answer?.unbounded ?? answer?.lower)?.journey : undefined;
  // Progress comes many times a second, and mostly with the same journey.
  const key = JSON.stringify(journey);
  if (key !== marked) setHighlights('latency', journeyMarks(journey));
  marked = key;
}

analysing.store.subscribe(mark);
useLayout.subscribe(mark);
onQuestionChange(analysing.reset);

// Runs the searches for sizes and for repairs, and applies what they find as one step of undo.
import { pool } from '../../../../workers/browser-pool.ts';
import { repair, size } from '../../../../workers/latency.ts';
import type { Diagram, Place } from '../../../document/diagram.ts';
import { sheetAt } from '../../../document/places.ts';
import { distance, segmentsOf, sideTowards, snap } from '../../../drawing/geometry.ts';
import { drawSheet } from '../../../drawing/sheet.ts';
import { turned } from '../../../latency/dials.ts';
import { changed, type Position, type Repair } from '../../../latency/repair.ts';
import type { Sized, Sizing } from '../../../latency/sizing.ts';
import { currentDiagram, replaceDiagram, useDocument } from '../../state/document.ts';
import { showTab } from '../../state/layout.ts';
import { usePreferences } from '../../state/preferences.ts';
import { createStore } from '../../state/store.ts';
import { createTask } from '../../state/task.ts';
import { currentReport, runCheck } from '../../state/verdict.ts';
import { currentQuestion, onQuestionChange } from '../latency/question.ts';

export const sizing = createTask<Sizing, Sizing>();
export const repairing = createTask<Repair[], Repair[]>();

onQuestionChange(sizing.reset);

/** The most cycles that the journey of the latency tab may take. */
export const useLatencyLimit = createStore<{ readonly cycles?: number }>({});

const ROTATIONS = { right: undefined, bottom: 90, left: 180, top: 270 } as const;

export async function findSizes(): Promise<void> {
  showTab('sizing');
  repairing.reset();
  const { cycles } = useLatencyLimit.getState();
  const limit = cycles === undefined ? undefined : { cycles, question: currentQuestion() };
  const { timeout } = usePreferences.getState();
  await sizing.start((options) =>
    size(pool, { diagram: useDocument.getState().model, limit }, { ...options, timeout }),
  );
}

export async function findRepairs(): Promise<void> {
  const report = currentReport();
  if (report?.verdict !== 'deadlock') return;
  showTab('sizing');
  sizing.reset();
  const input = { diagram: useDocument.getState().model, dead: report.dead };
  const { timeout } = usePreferences.getState();
  await repairing.start((options) => repair(pool, input, { ...options, timeout }));
}

export function applySizes({ turns }: Sized): void {
  apply('Resize the queues', turned(currentDiagram(), turns));
}

export function applyRepair({ text, change }: Repair): void {
  const diagram = currentDiagram();
  apply(text, changed(diagram, change, 'wire' in change ? middleOf(diagram, change.wire) : undefined));
}

function apply(label: string, diagram: Diagram): void {
  replaceDiagram(label, diagram);
  void runCheck();
  showTab('verdict');
}

/** The middle of the wire's longest straight stretch, facing along it. */
function middleOf(diagram: Diagram, { path, id }: Place): Position {
  const points = drawSheet(sheetAt(diagram, path), diagram).wires.get(id)?.points ?? [];
  const [[a, b]] = segmentsOf(points).sort((one, other) => distance(...other) - distance(...one));
  const rotation = ROTATIONS[sideTowards({ x: b.x - a.x, y: b.y - a.y })];
  return { x: snap((a.x + b.x) / 2), y: snap((a.y + b.y) / 2), ...(rotation && { rotation }) };
}

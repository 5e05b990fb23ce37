// Undo and redo. Diagrams are immutable and share what an edit leaves alone, so a step keeps a whole one.
import type { Diagram } from '../diagram.ts';
import { identical } from '../meaning.ts';

const MAX_STEPS = 1000;

export interface Step {
  readonly label: string;
  readonly diagram: Diagram;
}

export interface History {
  readonly diagram: Diagram;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** The gesture that made the last step. Its next edit joins that step. */
  readonly gesture?: string;
}

export function startHistory(diagram: Diagram): History {
  return { diagram, past: [], future: [], gesture: undefined };
}

export function applied(history: History, label: string, diagram: Diagram, gesture?: string): History {
  if (identical(diagram, history.diagram)) return history;
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues
    ? history.past
    : [...history.past.slice(1 - MAX_STEPS), { label, diagram: history.diagram }];
  return { diagram, past, future: [], gesture };
}

export function undone(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { label: step.label, diagram: history.diagram }];
  return { diagram: step.diagram, past: history.past.slice(0, -1), future, gesture: undefined };
}

export function redone(history: History): History {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { label: step.label, diagram: history.diagram }];
  return { diagram: step.diagram, past, future: history.future.slice(0, -1), gesture: undefined };
}

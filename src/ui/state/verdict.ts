// The check of the open diagram, and what its report lights up.
import { pool } from '../../../workers/browser-pool.ts';
import type { CheckReport } from '../../deadlock/verdict.ts';
import { onModelChange, useDocument } from './document.ts';
import { elaborated } from './elaboration.ts';
import { clearHighlights, highlight } from './highlights.ts';
import { usePreferences } from './preferences.ts';
import { createTask, outputOf } from './task.ts';

const MILLISECONDS_AFTER_EDIT = 60;

export const checking = createTask<CheckReport>();

export function currentReport(): CheckReport | undefined {
  return outputOf(checking.store.getState());
}

export function useReport(): CheckReport | undefined {
  return checking.store(outputOf);
}

/** Checks the current model. The badge and the dead wires follow by themselves. */
export function runCheck(): Promise<CheckReport | undefined> {
  clearTimeout(waiting);
  const { model } = useDocument.getState();
  const { timeout } = usePreferences.getState();
  return checking.start(async (options) => {
    const { check } = await import('../../../workers/check.ts');
    return check(pool, model, { ...options, timeout });
  });
}

let waiting: ReturnType<typeof setTimeout> | undefined;

onModelChange((cause) => {
  clearTimeout(waiting);
  if (cause === 'open' || !usePreferences.getState().checkAsYouDraw) return;
  const { model } = useDocument.getState();
  waiting = setTimeout(async () => {
    const { outline } = await elaborated();
    const unchecked = model === useDocument.getState().model && checking.store.getState().status === 'idle';
    if (unchecked && outline && outline.parts.length > 0) void runCheck();
  }, MILLISECONDS_AFTER_EDIT);
});

checking.store.subscribe((state, before) => {
  const report = outputOf(state);
  if (report === outputOf(before)) return;
  if (report?.verdict === 'deadlock') {
    const parts = report.story.map(({ part }) => part.place);
    highlight('verdict', 'dead', [...report.dead.flatMap(({ wires }) => wires), ...parts]);
  } else if (report?.verdict === 'unknown') {
    highlight('verdict', 'suspect', report.candidate?.flatMap(({ wires }) => wires) ?? []);
  } else clearHighlights('verdict');
});

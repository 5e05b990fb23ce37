// The check of the open diagram, and what its report lights up.
import { pool } from '../../../workers/browser-pool.ts';
import type { ChannelRef, CheckReport } from '../../deadlock/verdict.ts';
import type { Place } from '../../document/diagram.ts';
import { onModelChange, useDocument } from './document.ts';
import { elaborated, useElaboration } from './elaboration.ts';
import { clearHighlights, highlight } from './highlights.ts';
import { type PlaybackState, usePlayback } from './playback.ts';
import { usePreferences } from './preferences.ts';
import { createTask, latestOf } from './task.ts';

const MILLISECONDS_AFTER_EDIT = 60;

export const checking = createTask<CheckReport, CheckReport>();

export function currentReport(): CheckReport | undefined {
  return latestOf(checking.store.getState());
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

/** Whether the painted cycle lies in a deadlock that the report does not tell of. */
export function showsOtherDeadlock({ dead }: PlaybackState): boolean {
  const report = currentReport();
  if (!dead || report?.verdict !== 'deadlock') return dead !== undefined;
  const told = new Set(report.dead.map(({ name }) => name));
  return dead.length !== told.size || channelsOf(dead).some(({ name }) => !told.has(name));
}

function channelsOf(indices: readonly number[] = []): ChannelRef[] {
  const { outline } = useElaboration.getState();
  return outline ? indices.map((index) => outline.channels[index]) : [];
}

/** Only one deadlock is lit at a time, since the wires of another may be alive in it. */
function light(): void {
  const [report, playback] = [currentReport(), usePlayback.getState()];
  const wiresOf = (channels: readonly ChannelRef[] = []): Place[] => channels.flatMap(({ wires }) => wires);
  if (showsOtherDeadlock(playback)) highlight('verdict', 'dead', wiresOf(channelsOf(playback.dead)));
  else if (report?.verdict === 'deadlock')
    highlight('verdict', 'dead', [...wiresOf(report.dead), ...report.story.map(({ part }) => part.place)]);
  else if (report?.verdict === 'unknown') highlight('verdict', 'suspect', wiresOf(report.candidate));
  else clearHighlights('verdict');
}

checking.store.subscribe((state, before) => latestOf(state) !== latestOf(before) && light());
usePlayback.subscribe(({ dead }, before) => dead?.join() !== before.dead?.join() && light());

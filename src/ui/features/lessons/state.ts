// The task in hand, its grade, and the lessons that have been passed.
import * as z from 'zod';
import { pool } from '../../../../workers/browser-pool.ts';
import { gradeOn } from '../../../../workers/grade.ts';
import type { SourceFile } from '../../../formats/format.ts';
import { openTaskLink, readTask } from '../../../formats/task/file.ts';
import { COURSE } from '../../../lessons/course/course.ts';
import type { Grade } from '../../../lessons/requirement.ts';
import { isNetworkTask, restoreTask, type Task } from '../../../lessons/task.ts';
import type { Network } from '../../../routing/network.ts';
import { currentDiagram, onModelChange, openDiagram } from '../../state/document.ts';
import { closeDialog, showSidePanel, showView, useLayout } from '../../state/layout.ts';
import { usePreferences } from '../../state/preferences.ts';
import { createStore } from '../../state/store.ts';
import { setAddress } from '../network/receiving.ts';
import { createLabTask, endAssignment, openNetwork, storedAnswer, useLab } from '../network/state.ts';
import { Stored } from '../network/stored.ts';
import { storedTask } from './stored-task.ts';

const storedPasses = new Stored(
  'localStorage',
  'garland.lessons',
  z.object({ version: z.literal(1), passed: z.array(z.string()) }).parse,
);

export const useLesson = createStore<{ readonly task?: Task; readonly passed: readonly string[] }>({
  passed: storedPasses.read()?.passed ?? [],
});

export const grading = createLabTask<Grade, Grade>();
onModelChange(grading.reset);

/** The name of the built-in lesson that a task is, if it is one. */
export function lessonOf({ title, text }: Task): string | undefined {
  return [...COURSE].find(([, lesson]) => lesson.title === title && lesson.text === text)?.[0];
}

export function startTask(task: Task): void {
  closeDialog();
  if (!isNetworkTask(task)) openDiagram(task.start, 'link');
  enter(task);
}

/** After a reload, a diagram that had been edited is back already. */
export function resumeTask(stored: unknown): void {
  storedTask.write(undefined);
  const task = restoreTask(stored);
  if (isNetworkTask(task) || currentDiagram().title === task.start.title) enter(task, storedAnswer.read());
  else startTask(task);
}

function enter(task: Task, answer?: Network): void {
  if (isNetworkTask(task)) openNetwork(answer ?? task.start, true);
  else {
    endAssignment();
    showView(undefined);
  }
  showSidePanel('lessons');
  grading.reset();
  useLesson.setState({ task });
  storedTask.write(task);
}

export function leaveTask(): void {
  endAssignment();
  showView(undefined);
  forget();
}

function forget(): void {
  useLesson.setState({ task: undefined });
  storedTask.write(undefined);
}

/** The address is cleared, so that a reload keeps the answer instead of starting again. */
export function openLink(link: string): void {
  startTask(openTaskLink(link));
  setAddress();
}

export function openFile(file: SourceFile): void {
  startTask(readTask(file));
}

export async function gradeAnswer(task: Task): Promise<void> {
  const answer = isNetworkTask(task) ? useLab.getState().network : currentDiagram();
  const { timeout } = usePreferences.getState();
  const grade = await grading.start((options) => gradeOn(pool, task, answer, { ...options, timeout }));
  const lesson = lessonOf(task);
  if (grade?.result !== 'pass' || !lesson) return;
  const passed = [...new Set([...useLesson.getState().passed, lesson])];
  useLesson.setState({ passed });
  storedPasses.write({ version: 1, passed });
}

// A network that comes by link ends the task that the lab was showing.
useLab.subscribe(({ assigned }, before) => {
  if (before.assigned && !assigned) forget();
});

// A panel that has been closed stays closed after a reload.
useLayout.subscribe(({ sidePanel }, before) => {
  if (sidePanel !== before.sidePanel)
    storedTask.write(sidePanel === 'lessons' ? useLesson.getState().task : undefined);
});

// Tasks as files and as links.
import { diagramSchema } from '../../document/diagram.ts';
import { isNetworkTask, restoreTask, type Task } from '../../lessons/task.ts';
import { networkSchema } from '../../routing/network.ts';
import type { SourceFile } from '../format.ts';
import { readJsonFile } from '../json.ts';
import { linkTo } from '../link/address.ts';
import { decodeLink, encodeFragment } from '../link/codec.ts';
import { lean } from '../native/lean.ts';

export const TASK_EXTENSION = '.task.json';
const LINK_KIND = 'task';

export function readTask(file: SourceFile): Task {
  return readJsonFile(file, restoreTask);
}

export function writeTask(task: Task): string {
  return `${JSON.stringify(leanTask(task), undefined, 2)}\n`;
}

export function taskLink(base: string, task: Task): string {
  return linkTo(base, encodeFragment(LINK_KIND, leanTask(task)));
}

export function openTaskLink(link: string): Task {
  return restoreTask(decodeLink(link, LINK_KIND));
}

function leanTask(task: Task): object {
  return { ...task, start: lean(isNetworkTask(task) ? networkSchema : diagramSchema, task.start) };
}

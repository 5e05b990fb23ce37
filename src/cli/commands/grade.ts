// `garland grade TASK ANSWER…`
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { gradeOn } from '../../../workers/grade.ts';
import { isLink, kindOfLink } from '../../formats/link/address.ts';
import { openNetworkLink, readNetwork } from '../../formats/network/file.ts';
import { openTaskLink, readTask, taskLink } from '../../formats/task/file.ts';
import { decodeText } from '../../formats/text.ts';
import { InputError } from '../../language/errors.ts';
import { COURSE } from '../../lessons/course/course.ts';
import type { Grade } from '../../lessons/requirement.ts';
import { type Answer, isNetworkTask, type Task } from '../../lessons/task.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { NETWORK_FORMAT } from '../../routing/network.ts';
import type { CommandDefinition } from '../command.ts';
import { labelOf, readDiagram, readSource } from '../input.ts';
import { baseOption, jsonOption, timeoutOption } from '../options.ts';
import type { Outcome, Session } from '../session.ts';

interface Flags {
  readonly link?: boolean;
  readonly base: string;
  readonly timeout: number;
}

const OUTCOMES: Readonly<Record<Grade['result'], Outcome>> = {
  pass: 'ok',
  fail: 'violated',
  unknown: 'unknown',
};
const LESSONS = [...COURSE.keys()].join(', ');

async function taskFrom(given: string): Promise<Task> {
  if (isLink(given)) return openTaskLink(given);
  const lesson = COURSE.get(given);
  if (lesson) return lesson;
  if (given === '-' || existsSync(given)) return readTask(await readSource(given));
  throw new InputError(`${given}: there is no such file or lesson. The lessons are ${LESSONS}.`);
}

/** A folder stands for the files in it and below it, apart from hidden ones. */
async function filesIn(path: string): Promise<string[]> {
  const entries = await readdir(path, { withFileTypes: true }).catch(() => undefined);
  if (!entries) return [path];
  const shown = entries
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const files = shown.map((entry) =>
    entry.isDirectory() ? filesIn(join(path, entry.name)) : [join(path, entry.name)],
  );
  return (await Promise.all(files)).flat();
}

/** A diagram or a network, as a link, a file, or a file that holds a link. */
async function answerFrom(given: string): Promise<Answer> {
  if (isLink(given))
    return kindOfLink(given) === 'network' ? openNetworkLink(given) : (await readDiagram(given)).diagram;
  const file = await readSource(given);
  const text = isArchive(file.bytes) ? '' : decodeText(file).trim();
  if (isLink(text)) return answerFrom(text);
  return text.includes(`"${NETWORK_FORMAT}"`) ? readNetwork(file) : (await readDiagram(given)).diagram;
}

function isArchive([first, second]: Uint8Array): boolean {
  return String.fromCharCode(first, second) === 'PK';
}

async function gradeOne(session: Session, task: Task, given: string, timeout: number): Promise<boolean> {
  const file = labelOf(given);
  try {
    const { result, requirements } = await gradeOn(session.pool, task, await answerFrom(given), { timeout });
    const wanting = requirements.filter(
      ({ status }) => status === (result === 'fail' ? 'failed' : 'unknown'),
    );
    const reasons = wanting.map(
      ({ claim, detail = 'Time ran out.' }) =>
        `  ${claim} Not ${result === 'fail' ? 'met' : 'settled'}: ${detail}`,
    );
    session.conclude(OUTCOMES[result]);
    session.result({ file, result, requirements }, [`${file}: ${result}`, ...reasons].join('\n'));
    return result === 'pass';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    session.conclude('bad input');
    session.result({ file, result: 'error', message: error.message }, `${file}: error\n  ${error.message}`);
    return false;
  }
}

const grade: CommandDefinition = {
  summary: 'grade answers to a lesson or to a task of your own',
  examples: [
    'garland grade credits answers/',
    'garland grade homework.task.json answers/ --json',
    'garland grade turn-model --link --base https://example.org/garland/',
  ],
  define(command, session): void {
    command
      .argument('<TASK>', `a task's file or link, or a lesson: ${LESSONS}`)
      .argument(
        '[ANSWER...]',
        'diagrams or networks: files, links, text files that hold a link, or folders of these',
      )
      .option('--link', "print the task's share link instead")
      .addOption(baseOption().implies({ link: true }))
      .addOption(timeoutOption(60, 'give up on an answer after S seconds'))
      .addOption(jsonOption())
      .action(async (given: string, paths: string[], { link, base, timeout }: Flags) => {
        const task = await taskFrom(given);
        if (!isNetworkTask(task)) netlistOf(task.start);
        if (link) {
          const url = taskLink(base, task);
          return session.result({ url }, url);
        }
        const files = (await Promise.all(paths.map(filesIn))).flat();
        if (files.length === 0) throw new InputError('There is no answer to grade.');
        let passed = 0;
        for (const file of files) if (await gradeOne(session, task, file, timeout)) passed++;
        if (!session.json && files.length > 1) session.print(`${passed} of ${files.length} pass.`);
      });
  },
};

export default grade;

// Runs the manual's shell snippets, each page in a folder of its own, and follows its links.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ANSWERS } from '../../testing/answers.ts';
import { BINARY, garland, scratchFolder } from '../../testing/cli.ts';
import { rowOfQueues } from '../../testing/foreign-models.ts';
import { hasTool } from '../../testing/outside.ts';
import { pipeline } from '../../testing/pipeline.ts';
import { alternatingService } from '../../testing/service.ts';
import { writeNative } from '../formats/native/write.ts';
import { writeTask } from '../formats/task/file.ts';
import { COURSE } from '../lessons/course/course.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
const OUTSIDE_TOOLS = ['berkeley-abc', 'iverilog', 'yosys', 'z3'];

/** What the snippets expect the reader to bring. */
const OWN_FILES = {
  'tutorial.work': rowOfQueues(2)['.work'],
  'mesh.madl': 'param int XDIM = 2; param int YDIM = 2; const t; Sink(Queue(XDIM, Queue(YDIM, Source(t))));',
  'answers/ada.xmas.json': writeNative(ANSWERS.credits),
  'homework.task.json': writeTask(COURSE.get('credits')),
  'protocol.xmas.json': writeNative(alternatingService()),
  'stuck.xmas.json': writeNative(pipeline('Stuck', 'dead')),
  'a.xmas.json': writeNative(pipeline()),
  'b.xmas.json': writeNative(pipeline()),
};

const read = (path) => readFileSync(path, 'utf8');

/** Those of npm install, build or test Garland, which is how this test came to run. */
function commandsOf(page) {
  return [...read(page).matchAll(/^```sh\n(.*?)\n```/gms)]
    .flatMap(([, lines]) => lines.split('\n'))
    .map((line) => line.replace(/^npx /, ''))
    .filter((line) => line && !line.startsWith('npm '));
}

/** A command succeeds, unless its comment ends in another status. */
function statusOf(command) {
  return Number(/ #.*\b([0-3])$/.exec(command)?.[1] ?? 0);
}

test.for(PAGES.filter((page) => commandsOf(page).length > 0))('the commands of %s work', (page, { skip }) => {
  const cwd = scratchFolder({
    ...OWN_FILES,
    garland: `#!/bin/sh\nexec "${process.execPath}" "${BINARY}" "$@"`,
  });
  skip(!hasTool('bash'), 'bash is not installed');
  chmodSync(join(cwd, 'garland'), 0o755);
  symlinkSync(resolve('examples'), join(cwd, 'examples'));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  const missing = [];
  for (const command of commandsOf(page)) {
    const [program] = command.split(' ');
    if (OUTSIDE_TOOLS.includes(program) && !hasTool(program)) missing.push(program);
    else {
      const { status, stdout, stderr } = spawnSync('bash', ['-c', command], { cwd, env, encoding: 'utf8' });
      expect(status, `${command}\n${stdout}${stderr}`).toBe(statusOf(command));
    }
  }
  skip(missing.length > 0, `${missing.join(' and ')} not installed; the other commands work`);
});

test('the manual links only to files and headings that exist', () => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the manual's sample of the file format opens", () => {
  const [, input] = /```json\n(.*?)```/s.exec(read('docs/files.md'));
  expect(garland(['sim', '-', '--cycles', '5', '--json'], { input }).json).toMatchObject([{ cycles: 5 }]);
});

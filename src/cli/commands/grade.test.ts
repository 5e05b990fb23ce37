import { expect, test } from 'vitest';
import { ANSWERS, startOf, withCredits } from '../../../testing/answers.ts';
import { garland, scratchFolder } from '../../../testing/cli.ts';
import { writeNative } from '../../formats/native/write.ts';
import { networkLink, writeNetwork } from '../../formats/network/file.ts';
import { writeTask } from '../../formats/task/file.ts';
import { COURSE } from '../../lessons/course/course.ts';

const results = ({ json }) => json.map(({ file, result }) => `${file.replace('\\', '/')} ${result}`);

test('a folder is graded file by file, and one that cannot be read stops no other', () => {
  const cwd = scratchFolder({
    'mine.json': writeTask(COURSE.get('credits')),
    'class/a': '{"format": "garland"',
    'class/b': writeNative(withCredits(2)),
    'class/zoë': Buffer.from(`\ufeff${writeNative(ANSWERS.credits)}`, 'utf16le'),
    'class/.hidden': '',
  });
  const run = garland(['grade', 'mine.json', 'class', '--json'], { cwd });
  expect(results(run)).toEqual(['class/a error', 'class/b fail', 'class/zoë pass']);
  expect(run.status).toBe(2);
});

test('a task and its answers may be links', () => {
  const cwd = scratchFolder({
    right: `${networkLink('https://example.org/', ANSWERS['turn-model'])}\r\n`,
    wrong: writeNetwork(startOf('turn-model')),
  });
  const task = garland(['grade', 'turn-model', '--link']).stdout.trim();
  expect(garland(['grade', task, 'right'], { cwd })).toMatchObject({ status: 0, stdout: 'right: pass\n' });
  expect(garland(['grade', task, 'wrong'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('4 full channels'),
  });
});

test.each([
  [['nonesuch', 'a'], 'The lessons are handshake'],
  [['credits'], 'no answer'],
])('%j is bad input', (words, cause) => {
  expect(garland(['grade', ...words])).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

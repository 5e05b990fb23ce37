// Grades an answer on a pool of workers, for the page and the command line alike.
import { claimsOf } from '../src/lessons/claims.ts';
import { type Grade, gradeOf } from '../src/lessons/requirement.ts';
import type { Answer, Task } from '../src/lessons/task.ts';
import type { Pool } from './pool.ts';
import type gradeTask from './tasks/grade.ts';
import { type TimedOptions, withinTime } from './time-limit.ts';

export function gradeOn(
  pool: Pool,
  task: Task,
  answer: Answer,
  options: TimedOptions<Grade>,
): Promise<Grade> {
  return withinTime(options, gradeOf(claimsOf(task), []), (timed) =>
    pool.run<typeof gradeTask>('grade', { task, answer }, timed),
  );
}

// Latency, sizing and repair on a pool of workers. The page and the command line both call these.
import { messageOf } from '../src/language/errors.ts';
import { type Answer, combine, isExact, isFinal } from '../src/latency/answer.ts';
import type { Repair } from '../src/latency/repair.ts';
import type { Sizing } from '../src/latency/sizing.ts';
import type { Progress } from '../src/solver/job.ts';
import type { Pool, RunOptions } from './pool.ts';
import type latencyTask from './tasks/latency.ts';
import type { LatencyInput } from './tasks/latency.ts';
import type repairTask from './tasks/repair.ts';
import type sizeTask from './tasks/size.ts';
import { type TimedOptions, withinTime } from './time-limit.ts';

/** Most questions are settled before the solver's lane would be of use. */
const MILLISECONDS_BEFORE_SOLVER = 2000;

/** Each partial result holds the best bounds of all lanes. Throws `InputError` for a senseless question. */
export function latency(
  pool: Pick<Pool, 'run'>,
  input: LatencyInput,
  options: TimedOptions<Answer>,
): Promise<Answer> {
  return withinTime(options, {}, (run) => raceLanes(pool, input, run));
}

function raceLanes(
  pool: Pick<Pool, 'run'>,
  input: LatencyInput,
  { signal, onProgress }: Required<RunOptions<Answer>>,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    let known: Answer = {};
    const learn = ({ partial = {}, message }: Progress<Answer>): void => {
      try {
        known = combine(known, partial);
        onProgress({ message, partial: known });
        if (isExact(known)) resolve(known);
      } catch (contradiction) {
        reject(contradiction);
      }
    };
    const start = async (lane: Parameters<typeof latencyTask>[0]['lane']): Promise<void> => {
      const partial = await pool
        .run<typeof latencyTask>('latency', { ...input, lane }, { signal, onProgress: learn })
        .catch(unlessOutOfMemory);
      learn({ message: 'Searching', partial });
      if (isFinal(known)) resolve(known);
    };
    const pause = new Promise((resume) => {
      const timer = setTimeout(resume, MILLISECONDS_BEFORE_SOLVER);
      signal.addEventListener('abort', () => clearTimeout(timer));
    });
    Promise.all([start('exhaustive'), start('search'), pause.then(() => start('solver'))]).then(
      () => resolve(known),
      reject,
    );
  });
}

/** A lane that outgrows its worker proves nothing, and the others go on. */
function unlessOutOfMemory(error: unknown): Answer {
  if (/out of memory/i.test(messageOf(error))) return {};
  throw error;
}

export function size(
  pool: Pick<Pool, 'run'>,
  input: Parameters<typeof sizeTask>[0],
  options: TimedOptions<Sizing>,
): Promise<Sizing> {
  const late: Sizing = { found: false, decided: false, reason: `No answer within ${options.timeout} s.` };
  return withinTime(options, late, (run) => pool.run<typeof sizeTask>('size', input, run));
}

export function repair(
  pool: Pick<Pool, 'run'>,
  input: Parameters<typeof repairTask>[0],
  options: TimedOptions<Repair[]>,
): Promise<Repair[]> {
  return withinTime(options, [], (run) => pool.run<typeof repairTask>('repair', input, run));
}

// One run of the command line: its output, its workers and its exit status.
import { createPool } from '../../workers/node-pool.ts';
import { InputError, LimitError, messageOf } from '../language/errors.ts';
import type { Progress } from '../solver/job.ts';

/** From the mildest to the gravest. The gravest outcome of a run is its exit status. */
const STATUSES = { ok: 0, unknown: 3, violated: 1, 'bad input': 2 } as const;
const GRAVITY = Object.keys(STATUSES);

export type Outcome = keyof typeof STATUSES;

/** Where standard error is a log and not a terminal, progress gets a line this often. */
const MILLISECONDS_BETWEEN_LOGS = 5000;
const CLEAR_LINE = '\r\x1b[K';

export class Session {
  /** It starts workers on demand, and is closed when the command ends. */
  readonly pool = createPool();
  /** Whether `--json` was given. */
  json = false;
  private outcome: Outcome = 'ok';
  private showsProgress = false;
  private lastLog = performance.now();

  get status(): number {
    return STATUSES[this.outcome];
  }

  conclude(outcome: Outcome): void {
    if (GRAVITY.indexOf(outcome) > GRAVITY.indexOf(this.outcome)) this.outcome = outcome;
  }

  /** Prints `fields` as one line with `--json`, and `text` without. */
  result(fields: object, text: string): void {
    this.print(this.json ? JSON.stringify(fields) : printable(text));
  }

  /** Standard output, as it is but for a closing newline. */
  print(text: string): void {
    this.clearProgress();
    process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
  }

  /** A line on standard error. */
  note(text: string): void {
    this.clearProgress();
    process.stderr.write(`${printable(text)}\n`);
  }

  /** Fits a run's `onProgress`. */
  readonly progress = ({ message, fraction }: Progress<unknown>): void => {
    const line = printable(fraction === undefined ? message : `${message} ${Math.floor(fraction * 100)}%`);
    if (process.stderr.isTTY) {
      process.stderr.write(
        CLEAR_LINE + line.replaceAll('\n', ' ').slice(0, (process.stderr.columns || 80) - 1),
      );
      this.showsProgress = true;
    } else if (performance.now() - this.lastLog > MILLISECONDS_BETWEEN_LOGS) {
      this.lastLog = performance.now();
      this.note(line);
    }
  };

  /** Reports an error. A limit, or one that is not the input's fault, leaves the answer unknown. */
  fail(error: unknown): void {
    this.conclude(error instanceof InputError && !(error instanceof LimitError) ? 'bad input' : 'unknown');
    this.note(`garland: ${messageOf(error)}`);
    if (process.env.GARLAND_DEBUG && error instanceof Error) this.note(error.stack ?? '');
  }

  close(): void {
    this.clearProgress();
    this.pool.close();
  }

  private clearProgress(): void {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}

/** A name from a file must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd');
}

// Checks a diagram on a pool of workers. The page, the command line and the library all call this.
import type { Effort } from '../src/deadlock/starvation.ts';
import { type CheckReport, combined, unknown, type Verdict } from '../src/deadlock/verdict.ts';
import type { Diagram } from '../src/document/diagram.ts';
import { InputError, LimitError, messageOf } from '../src/language/errors.ts';
import { type Progress, Stopped } from '../src/solver/job.ts';
import type { Findings, LaneInput } from './lane.ts';
import type { Pool, RunOptions } from './pool.ts';
import type prove from './tasks/prove.ts';
import type search from './tasks/search.ts';

/** Assertions can take long, so a verdict that is settled before them comes as a partial report without them. */
export interface CheckOptions extends RunOptions<CheckReport> {
  /** Seconds. */
  readonly timeout?: number;
  /** Whether proofs carry their SMT-LIB scripts. The verdict then waits for the lane that writes them. */
  readonly obligations?: boolean;
  /** A thorough search for starvation may use all the time that is left. */
  readonly starvation?: Effort;
}

export const DEFAULT_TIMEOUT = 60;
/** How long a proof by exploration waits for one from Z3, which tells the user why the fabric is free. */
const MILLISECONDS_FOR_Z3 = 4000;
const MILLISECONDS_FOR_OBLIGATIONS = 20_000;
/** The share of the time that an open verdict leaves to the assertions. */
const SHARE_FOR_ASSERTIONS = 0.25;

/** Throws `InputError` if the diagram has errors, and `Stopped` if it is cancelled. */
export async function check(
  pool: Pick<Pool, 'run'>,
  diagram: Diagram,
  options: CheckOptions = {},
): Promise<CheckReport> {
  const run = new Check(pool, { diagram, obligations: options.obligations }, options);
  const verdict = await run.verdict();
  return { ...verdict, ...(await run.properties(verdict)), seconds: run.seconds };
}

class Check {
  private readonly start = performance.now();
  private readonly timeout: number;
  private findings: Findings = {};

  constructor(
    private readonly pool: Pick<Pool, 'run'>,
    private readonly input: LaneInput,
    private readonly options: CheckOptions,
  ) {
    this.timeout = options.timeout ?? DEFAULT_TIMEOUT;
  }

  get seconds(): number {
    return Math.round(performance.now() - this.start) / 1000;
  }

  /** Races the lanes. One that fails is a reason for "unknown", and the other goes on. */
  async verdict(): Promise<Verdict> {
    const hasAssertions = this.input.diagram.sheets.some(({ wires }) =>
      wires.some((wire) => wire.neverBlocks || wire.always),
    );
    const limit = this.timeout * (hasAssertions ? 1 - SHARE_FOR_ASSERTIONS : 1);
    const answers: Verdict[] = [];
    await this.until(limit, ({ signal, onProgress }, stopAfter) => {
      const { obligations } = this.input;
      let explored = false;
      // Once the equations have left a candidate, only IC3 could still improve on exploration.
      const stopIfHopeless = (): void => {
        if (explored && this.findings.verdict && !obligations) stopAfter(0);
      };
      const conclude = (verdict: Verdict, lane: string): void => {
        answers.unshift(verdict);
        if (verdict.verdict === 'unknown') return;
        explored = lane === 'search' && verdict.verdict === 'deadlock-free';
        stopAfter(explored ? (obligations ? MILLISECONDS_FOR_OBLIGATIONS : MILLISECONDS_FOR_Z3) : 0);
        stopIfHopeless();
      };
      // The other lane may go on for minutes, and the user should know meanwhile.
      let trouble = '';
      const fail = (error: unknown): void => {
        const reasons = failure(error);
        answers.push(...reasons);
        if (reasons.length === 0 || error instanceof LimitError) return;
        trouble = `${messageOf(error)} `;
        watchProgress({ message: 'Still checking' });
      };
      const watchProgress = (progress: Progress<Findings>): void => {
        onProgress?.({ ...progress, message: trouble + progress.message });
        stopIfHopeless();
      };
      return ['prove', 'search'].map((lane) =>
        this.pool
          .run<typeof prove | typeof search>(lane, this.input, { signal, onProgress: watchProgress })
          .then(({ verdict }) => conclude(verdict as Verdict, lane), fail),
      );
    });
    const late = answers.length < 2 ? [unknown(`No answer within ${this.timeout} s.`)] : [];
    return combined([...late, ...answers, ...(this.findings.verdict ? [this.findings.verdict] : [])]);
  }

  async properties(verdict: Verdict): Promise<Pick<CheckReport, 'warnings' | 'assertions' | 'starvation'>> {
    const {
      pool,
      input,
      options: { starvation = 'brief' },
    } = this;
    const keep = (found: Findings): void => {
      this.findings = { ...this.findings, ...found };
    };
    const noteFailure = (error: unknown): void => {
      keep({ warnings: [...(this.findings.warnings ?? []), ...failure(error).map(({ reason }) => reason)] });
    };
    const hasAssertions = Boolean(this.findings.assertions?.length);
    if (hasAssertions && verdict.verdict !== 'unknown') this.announce(verdict);
    await this.until(this.timeout, (options) =>
      [
        ...(hasAssertions ? [pool.run<typeof prove>('prove', { ...input, assertions: true }, options)] : []),
        ...(verdict.verdict === 'deadlock-free'
          ? [pool.run<typeof search>('search', { ...input, starvation }, options)]
          : []),
      ].map((lane) => lane.then(keep, noteFailure)),
    );
    const { warnings = [], assertions = [] } = this.findings;
    return { warnings, assertions, starvation: this.findings.starvation ?? { status: 'unknown' } };
  }

  private announce(verdict: Verdict): void {
    const { warnings = [] } = this.findings;
    this.options.onProgress?.({
      message: 'Checking the assertions',
      partial: {
        ...verdict,
        warnings,
        assertions: [],
        starvation: { status: 'unknown' },
        seconds: this.seconds,
      },
    });
  }

  /** Waits for the runs that `begin` starts, and stops them `limit` seconds into the check or when it says so. */
  private async until(
    limit: number,
    begin: (options: RunOptions<Findings>, stopAfter: (milliseconds: number) => void) => Promise<unknown>[],
  ): Promise<void> {
    const { signal, onProgress } = this.options;
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    const timers = [setTimeout(stop, 1000 * (limit - this.seconds))];
    const report = ({ partial, ...progress }: Progress<Findings>): void => {
      this.findings = { ...this.findings, ...partial };
      onProgress?.(progress);
    };
    signal?.addEventListener('abort', stop);
    if (signal?.aborted) stop();
    try {
      await Promise.all(
        begin({ signal: stopper.signal, onProgress: report }, (delay) =>
          timers.push(setTimeout(stop, delay)),
        ),
      );
    } finally {
      stop();
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    }
    if (signal?.aborted) throw new Stopped('The check was cancelled.');
  }
}

/** Bad input ends the check. A limit, a solver's error or a dead worker is reported, and proves nothing. */
function failure(error: unknown): ReturnType<typeof unknown>[] {
  if (error instanceof InputError && !(error instanceof LimitError)) throw error;
  return error instanceof Stopped ? [] : [unknown(messageOf(error))];
}

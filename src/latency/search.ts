// The lower bound: a search for slow packets, which reports each improvement as it goes.
import type { Job } from '../solver/job.ts';
import { type Answer, combine } from './answer.ts';
import { runOf } from './archive.ts';
import { blame } from './blame.ts';
import { type Best, Climber } from './climber.ts';
import { type Lasso, witnessOf } from './evidence.ts';
import type { Monitor } from './monitor.ts';
import { stretched } from './stretching.ts';

/** Gate evaluations between two reports. */
const WORK_IN_A_ROUND = 20_000_000;
/** So many loops are examined for the gravest cause. */
const LOOPS_EXAMINED = 12;
/** How far before the worst packet's start Z3 may change its run. */
const LEADS = [4, 16, 48];

export class Search {
  answer: Answer = {};
  private readonly climber: Climber;
  private loops = 0;
  private reported?: Best;

  constructor(
    private readonly monitor: Monitor,
    seed = 1,
  ) {
    this.climber = new Climber(monitor, seed);
  }

  /** Goes on until `patience` cycles have passed without an improvement. */
  async climb(patience: number, job: Job<Answer>): Promise<Answer> {
    const { climber, monitor } = this;
    const round = Math.min(patience, WORK_IN_A_ROUND / monitor.circuit.gates.length);
    while (!this.answer.unbounded && climber.cycles - (climber.record?.after ?? 0) < patience) {
      for (const end = climber.cycles + round; climber.cycles < end && !this.knowsCause; )
        await this.examine(climber.attempt(), job);
      this.report(job);
    }
    return this.answer;
  }

  /** Goes on for as long as Z3 finds one cycle more. */
  async stretch(job: Job<Answer>): Promise<Answer> {
    const { climber, monitor } = this;
    for (const lead of LEADS) {
      for (let before: number | undefined; climber.record && climber.record.latency !== before; ) {
        before = climber.record.latency;
        const run = await stretched(monitor, runOf(climber.record.history), before, lead, job);
        await this.examine(run && climber.resume(run, 'Z3'), job);
        this.report(job);
      }
    }
    return this.answer;
  }

  private async examine(lasso: Lasso | undefined, job: Job<Answer>): Promise<void> {
    await job.breathe();
    if (!lasso) return;
    this.loops++;
    this.answer = combine(this.answer, { unbounded: await blame(this.monitor, lasso, 'guided search', job) });
    job.report({ message: 'Looking for the cause', partial: this.answer });
  }

  private report(job: Job<Answer>): void {
    const { record, cycles } = this.climber;
    const message = `Simulated ${cycles.toLocaleString('en')} cycles`;
    const { latency, history } = this.reported ?? {};
    const improved = record && (record.latency !== latency || record.history.length !== history?.length);
    if (improved) {
      this.reported = record;
      this.answer = combine(this.answer, {
        lower: witnessOf(this.monitor, runOf(record.history), record.method),
      });
    }
    job.report({ message, partial: improved ? this.answer : undefined });
  }

  private get knowsCause(): boolean {
    return this.answer.unbounded?.cause === 'deadlock' || this.loops >= LOOPS_EXAMINED;
  }
}

// Judges one variant of a diagram, in a limited time.
import { checkNetlist } from '../deadlock/portfolio.ts';
import type { Diagram, Question } from '../document/diagram.ts';
import { InputError, LimitError } from '../language/errors.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { type Job, Stopped } from '../solver/job.ts';
import type { Answer } from './answer.ts';
import { type Assumptions, assuming } from './assumptions.ts';
import { latencyOf, monitorFor } from './portfolio.ts';
import { cyclesText, explanation } from './wording.ts';

export interface LatencyLimit {
  readonly cycles: number;
  readonly question: Question;
  /** They hold for the latency only. Freedom from deadlock is proved for the diagram as it is drawn. */
  readonly assumptions?: Assumptions;
}

/** Only a proof passes, and only a trace or an error in the variant fails. */
export type Judgement =
  { readonly outcome: 'passes' } | { readonly outcome: 'fails' | 'unknown'; readonly reason: string };

const SECONDS_FOR_A_VARIANT = 20;

export async function judge(diagram: Diagram, job: Job, limit?: LatencyLimit): Promise<Judgement> {
  const deadline = performance.now() + 1000 * SECONDS_FOR_A_VARIANT;
  const slice: Job = {
    z3: job.z3,
    report: () => {},
    async breathe(): Promise<void> {
      await job.breathe();
      if (performance.now() > deadline) throw new Stopped('Out of time for this variant.');
    },
  };
  try {
    const result = await checkNetlist(netlistOf(diagram), slice);
    if (result.verdict === 'deadlock') return { outcome: 'fails', reason: 'It deadlocks.' };
    if (result.verdict === 'unknown') return { outcome: 'unknown', reason: result.reason };
    return limit ? await judgeLatency(diagram, limit, slice) : { outcome: 'passes' };
  } catch (error) {
    // If the whole job is over, this throws too.
    await job.breathe();
    if (error instanceof Stopped || error instanceof LimitError)
      return { outcome: 'unknown', reason: error.message };
    if (error instanceof InputError) return { outcome: 'fails', reason: error.message };
    throw error;
  }
}

async function judgeLatency(
  diagram: Diagram,
  { cycles, question, assumptions = {} }: LatencyLimit,
  job: Job,
): Promise<Judgement> {
  const judged = (answer: Answer): Judgement => {
    const { lower, upper, unbounded } = answer;
    if (unbounded) return { outcome: 'fails', reason: explanation(answer).join(' ') };
    if (lower && lower.cycles > cycles)
      return { outcome: 'fails', reason: `A packet can take ${cyclesText(lower.cycles)}.` };
    if (upper && upper.cycles <= cycles) return { outcome: 'passes' };
    return { outcome: 'unknown', reason: `No bound of ${cyclesText(cycles)} was proved.` };
  };
  const monitor = monitorFor(netlistOf(assuming(diagram, assumptions)), question);
  return judged(
    await latencyOf(monitor, { ...job, report: () => {} }, (answer) => judged(answer).outcome !== 'unknown'),
  );
}

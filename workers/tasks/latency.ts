// Runs one lane of a latency analysis.
import type { Diagram, Question } from '../../src/document/diagram.ts';
import type { Answer } from '../../src/latency/answer.ts';
import { type Assumptions, assuming } from '../../src/latency/assumptions.ts';
import { LANES, monitorFor } from '../../src/latency/portfolio.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import type { Job } from '../../src/solver/job.ts';

export interface LatencyInput {
  readonly diagram: Diagram;
  readonly question: Question;
  readonly assumptions?: Assumptions;
}

export default function latencyLane(
  { diagram, question, assumptions, lane }: LatencyInput & { readonly lane: keyof typeof LANES },
  job: Job<Answer>,
): Promise<Answer> {
  return LANES[lane](
    monitorFor(netlistOf(assumptions ? assuming(diagram, assumptions) : diagram), question),
    job,
  );
}

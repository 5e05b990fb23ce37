// What the two lanes of a check share.
import { assertionsOf, unsettled } from '../src/deadlock/assertions.ts';
import { Problem } from '../src/deadlock/problem.ts';
import type { CheckReport, Verdict } from '../src/deadlock/verdict.ts';
import type { Diagram } from '../src/document/diagram.ts';
import { elaborate, netlistIn } from '../src/netlist/elaborate.ts';
import type { Job } from '../src/solver/job.ts';

export interface LaneInput {
  readonly diagram: Diagram;
  readonly obligations?: boolean;
}

/** The report so far. Lanes send what they learn of it as partial results, so a timeout keeps it. */
export type Findings = Partial<
  Pick<CheckReport, 'warnings' | 'assertions' | 'starvation'> & { verdict: Verdict }
>;

/** A check asks the same worker several questions about one diagram. */
let last: { key: string; problem: Problem; findings: Findings } | undefined;

export function problemOf({ diagram, obligations }: LaneInput, job: Job<Findings>): Problem {
  const key = JSON.stringify([diagram, obligations]);
  if (last?.key !== key) {
    last = undefined;
    job.report({ message: 'Propagating colours' });
    const elaboration = elaborate(diagram);
    const netlist = netlistIn(elaboration);
    const warnings = elaboration.diagnostics.map(({ message }) => message);
    const assertions = assertionsOf(netlist).map((assertion) => unsettled(assertion, 'Time ran out.'));
    last = { key, problem: new Problem(netlist, { obligations }), findings: { warnings, assertions } };
  }
  job.report({ message: 'Checking', partial: last.findings });
  return last.problem;
}

// Decides Boolean combinations of "eventually always" and "infinitely often" on a fabric.
import type { Cube } from '../circuit/cubes.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import type { Diagram } from '../document/diagram.ts';
import { LimitError, within } from '../language/errors.ts';
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { designOf } from './blocks.ts';
import { boundedLasso } from './bounded-lasso.ts';
import { Cycles, Watch } from './cycles.ts';
import { type Acceptance, fairCycle } from './fair-cycle.ts';
import { parseFormula, termsOf } from './formula.ts';
import { orGiveUp, timed } from './limits.ts';
import { fairnessOf, Signals } from './signals.ts';

export type Stabilisation =
  /** No run through any of the reachable `states` breaks it. */
  | { readonly status: 'holds'; readonly states: number }
  /** The trace ends in a loop, and has been replayed. */
  | { readonly status: 'violated'; readonly trace: Trace };

export interface Property {
  readonly text: string;
  /** Also counts the runs on which a fair source, sink or merge hesitates for ever. */
  readonly unfair?: boolean;
  readonly seconds: number;
}

/** The share of the time that goes to exploring states, before the solver gets its turn. */
const EXPLORING = 0.4;

export async function stabilises(
  diagram: Diagram,
  { text, unfair, seconds }: Property,
  job: Job,
): Promise<Stabilisation> {
  const design = designOf(diagram);
  const fairness = unfair ? [] : fairnessOf(design);
  const terms = within('The property', () => termsOf(parseFormula(text), false, new Signals(design)));
  const watch = new Watch();
  const fair = watch.acceptance({ fairness });
  const failures = terms.map((term) => ({ ...watch.acceptance(term), fairness: fair.fairness }));
  const cycles = new Cycles(design.circuit, watch.conditions);

  const search = timed(job, seconds);
  job.report({ message: 'Exploring the fabric' });
  const explored = await orGiveUp(() => cycles.automaton.explore(timed(job, EXPLORING * seconds)));
  const graph = cycles.automaton.states.map((_, state) => cycles.automaton.known[state] ?? []);
  for (const failure of failures) {
    const lasso = await fairCycle(graph, failure, search);
    if (!lasso) continue;
    const trace = {
      cycles: cycles.choicesAlong([...lasso.stem, ...lasso.loop]),
      loopStart: lasso.stem.length,
    };
    return confirmed(cycles, failures, trace);
  }
  if (!('status' in explored)) return { status: 'holds', states: graph.length };

  const alternatives = terms.map((term) => ({ ...term, fairness }));
  const trace = await orGiveUp(() => boundedLasso(design.circuit, alternatives, search));
  if ('status' in trace)
    throw new LimitError(
      `No run that breaks it was found, but the fabric is too large to explore in full. ${trace.reason}`,
    );
  return confirmed(cycles, failures, trace);
}

function confirmed(cycles: Cycles, failures: readonly Acceptance[], trace: Trace): Stabilisation {
  const interpreter = new Interpreter(cycles.circuit);
  const states: string[] = [];
  const labels: Cube[] = trace.cycles.map((choices) => {
    states.push(interpreter.state().join());
    interpreter.settle(choices);
    const label = cycles.labelOf(interpreter.values);
    interpreter.tick();
    return label;
  });
  const loop = labels.slice(trace.loopStart);
  const shows = ({ settled = [], often = [], fairness = [] }: Acceptance): boolean =>
    settled.every((holds) => loop.every(holds)) &&
    often.every((holds) => loop.some(holds)) &&
    fairness.every(([asked, granted]) => !loop.some(asked) || loop.some(granted));
  if (states[trace.loopStart ?? -1] !== interpreter.state().join() || !failures.some(shows))
    throw new Error('The counterexample did not replay, and is withheld.');
  return { status: 'violated', trace };
}

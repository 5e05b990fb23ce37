// Assertions on channels: each is proved by induction with generated lemmas, or refuted with a trace.
import { Interpreter } from '../circuit/interpreter.ts';
import type { Channel, Netlist } from '../netlist/netlist.ts';
import type { Colour } from '../primitives/primitive.ts';
import { Random } from '../simulation/random.ts';
import { replay, type Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { all, any, not, YES } from '../solver/terms.ts';
import { excusing } from './evidence.ts';
import { proveByInduction, safetyOf } from './induction.ts';
import { LopsidedTraffic } from './lopsided.ts';
import type { Problem } from './problem.ts';
import { race } from './race.ts';
import { runLength } from './runs.ts';
import { inductionObligations, type Safety } from './safety.ts';
import { observing, StateGraph } from './state-graph.ts';
import { type AssertionOutcome, type AssertionResult, channelRef } from './verdict.ts';

/** It fails when the channel offers one of `colours`, or without them, when it offers and is not ready. */
interface Assertion {
  readonly channel: Channel;
  readonly claim: string;
  readonly colours?: readonly Colour[];
}

type Engine = (job: Job) => Promise<AssertionOutcome>;

/** Gate evaluations in a round of exploration. */
const WORK = 2_000_000;
const HEAD_START_MILLISECONDS = 1000;
/** Cycles that one random run may record. */
const MAX_CYCLES = 2000;

export function assertionsOf({ channels, palette }: Netlist): Assertion[] {
  return channels.flatMap((channel): Assertion[] => [
    ...(channel.neverBlocks ? [{ channel, claim: 'never blocks' }] : []),
    ...channel.always.map(({ text, holds }) => ({
      channel,
      claim: `always ${text}`,
      colours: channel.colours.filter((colour) => !holds(palette[colour])),
    })),
  ]);
}

export function unsettled({ channel, claim }: Assertion, reason: string): AssertionResult {
  return { channel: channelRef(channel), claim, status: 'unknown', reason };
}

/** Checks them side by side, so that a hard one does not hold up the rest, and reports each as it is settled. */
export async function checkAssertions(
  problem: Problem,
  job: Job<AssertionResult[]>,
): Promise<AssertionResult[]> {
  const assertions = assertionsOf(problem.netlist);
  const results = assertions.map((assertion) => unsettled(assertion, 'Time ran out.'));
  const runners = assertions.map((assertion, index) => async (turn: Job) => {
    const outcome = await new AssertionCheck(problem, assertion).run(turn);
    results[index] = { channel: channelRef(assertion.channel), claim: assertion.claim, ...outcome };
    job.report({ message: `Checked that "${assertion.channel.name}" ${assertion.claim}`, partial: results });
  });
  await race(runners, () => false, job);
  return results;
}

class AssertionCheck {
  private readonly goal: string;
  /** Kept here, so that random runs go on after the head start and do not repeat it. */
  private readonly random = new Random(4);
  private runs = 0;

  constructor(
    private readonly problem: Problem,
    private readonly assertion: Assertion,
  ) {
    const { channel, colours } = assertion;
    this.goal = `"${channel.name}" ${colours ? 'only offers packets that meet the condition' : 'never blocks'}`;
  }

  async run(job: Job): Promise<AssertionOutcome> {
    if (this.assertion.colours?.length === 0) return this.byColours(job);
    return this.firstOf([this.byInduction, this.bySearch], job);
  }

  private async firstOf(engines: readonly Engine[], job: Job): Promise<AssertionOutcome> {
    const giveUp = (reason: string): AssertionOutcome => ({ status: 'unknown', reason });
    const runners = engines.map((engine) => (turn: Job) => engine.call(this, turn).catch(excusing(giveUp)));
    const [outcome] = await race(runners, ({ status }) => status !== 'unknown', job);
    return outcome;
  }

  private async byColours(job: Job): Promise<AssertionOutcome> {
    const summary = `Induction over the colours that each queue can hold shows that ${this.goal}.`;
    const obligations = this.problem.options.obligations
      ? await inductionObligations(this.safety(), () => YES, this.goal, job)
      : [];
    return { status: 'proved', proof: { summary, invariants: [], obligations } };
  }

  private async byInduction(job: Job): Promise<AssertionOutcome> {
    const result = await proveByInduction(this.problem, this.safety(), this.goal, job);
    return 'summary' in result ? { status: 'proved', proof: result } : this.violation(result);
  }

  /** Induction gives the better evidence, so it gets a head start on exploration. */
  private async bySearch(job: Job): Promise<AssertionOutcome> {
    const early = await this.byRandomRuns(job, performance.now() + HEAD_START_MILLISECONDS);
    return early.status === 'unknown' ? this.firstOf([this.byRandomRuns, this.byExploration], job) : early;
  }

  private async byRandomRuns(job: Job, until = Number.POSITIVE_INFINITY): Promise<AssertionOutcome> {
    const { fabric } = this.problem;
    const interpreter = new Interpreter(fabric.circuit);
    while (performance.now() < until) {
      const traffic = new LopsidedTraffic(fabric, this.random);
      const cycles: number[][] = [];
      interpreter.reset();
      for (let left = Math.min(runLength(this.problem, ++this.runs), MAX_CYCLES); left > 0; left--) {
        cycles.push(traffic.next());
        interpreter.settle(cycles[cycles.length - 1]);
        if (this.fails(interpreter.values)) return this.violation({ cycles });
        interpreter.tick();
        if (left % 16 === 1) await job.breathe();
      }
    }
    return { status: 'unknown', reason: 'Random runs found no violation.' };
  }

  private async byExploration(job: Job): Promise<AssertionOutcome> {
    const { channel, colours } = this.assertion;
    const { irdy, trdy, data } = this.problem.fabric.channels[channel.index];
    const { circuit, observed } = observing(this.problem.fabric.circuit, (c) => [
      c.and(irdy, colours ? c.table(data, new Map(colours.map((colour) => [colour, 1]))) : c.not(trdy)),
    ]);
    const graph = new StateGraph(circuit, observed);
    for (let state = 0, fits = true; fits; ) {
      fits = await graph.explore(job, WORK);
      for (; state < graph.expanded; state++) {
        for (let [edge, end] = graph.edges(state); edge < end; edge++) {
          if (graph.label(edge) === 1n)
            return this.violation({ cycles: [...graph.pathTo(state), graph.choices(state, edge)] });
        }
      }
      if (!graph.complete) continue;
      const summary = `In all ${graph.size.toLocaleString('en')} reachable states, ${this.goal}.`;
      return { status: 'proved', proof: { summary, invariants: [], obligations: [] } };
    }
    return { status: 'unknown', reason: 'There are too many states to explore.' };
  }

  private safety(): Safety {
    const { channel, colours } = this.assertion;
    const { irdy, trdy, data } = this.problem.fabric.channels[channel.index];
    return safetyOf(this.problem, (_, cycle) => {
      if (!colours) return all([cycle.high(irdy), not(cycle.high(trdy))]);
      const allowed = channel.colours.filter((colour) => !colours.includes(colour));
      return all([cycle.high(irdy), not(any(allowed.map((colour) => cycle.is(data, colour))))]);
    });
  }

  private fails(values: Int32Array): boolean {
    const { channel, colours } = this.assertion;
    const { irdy, trdy, data } = this.problem.fabric.channels[channel.index];
    return values[irdy] === 1 && (colours ? colours.includes(values[data]) : values[trdy] === 0);
  }

  private violation(trace: Trace): AssertionOutcome {
    let failed = false;
    replay(this.problem.fabric, trace, (values) => {
      failed = this.fails(values);
    });
    if (!failed) throw new Error(`A trace does not replay to a failure on "${this.assertion.channel.name}".`);
    return { status: 'violated', trace: this.problem.restore(trace) };
  }
}

// Proofs that need no unrolling: everything drains, or Z3 finds no stuck configuration that meets the invariants.
import type { Job } from '../solver/job.ts';
import { withSolver } from '../solver/solver.ts';
import { any, implies, NO } from '../solver/terms.ts';
import { freeConfiguration, invariantTerm } from './configuration.ts';
import { Equations, equationsApply } from './equations.ts';
import { type Invariant, showInvariant } from './invariants.ts';
import type { Engine, Problem } from './problem.ts';
import { channelRef, type DeadlockFree, type Unknown, unknown } from './verdict.ts';

export const drainingProof: Engine = async ({ original: { channels, parts }, draining }) => {
  const watched = channels.filter((channel) => channel.watched);
  if (
    !watched.every(({ index, from }) => draining[index] && parts[from.part].behaviour.role !== 'junction')
  ) {
    return unknown('Not every queue plainly drains.');
  }
  const summary = 'Every queue drains: each packet waits only for sinks, or for queues that drain in turn.';
  return {
    verdict: 'deadlock-free',
    method: 'draining',
    proof: { summary, invariants: [], obligations: [] },
  };
};

/** With the packets, as needs, that are stuck in it. */
export type Candidate = Unknown & { readonly packets?: readonly number[] };

export async function idleBlock(problem: Problem, job: Job): Promise<DeadlockFree | Candidate> {
  if (!equationsApply(problem)) return unknown('The idle/block equations do not cover controllers.');
  job.report({ message: 'Loading Z3' });
  const z3 = await job.z3();
  job.report({ message: 'Deriving flow invariants' });
  const { invariants, netlist, model } = problem;
  await job.breathe();
  job.report({ message: 'Solving the idle/block equations' });
  return withSolver(z3, { cores: true }, async (solver) => {
    const state = freeConfiguration(solver, model);
    const equations = new Equations(solver, problem, state);
    const guards = invariants.map(() => solver.bool('invariant'));
    for (const [k, invariant] of invariants.entries())
      solver.assert(implies(guards[k], invariantTerm(state, invariant)));
    const goals = netlist.channels
      .filter(({ watched }) => watched)
      .map((channel) => ({ channel, stuck: equations.stuck(channel) }));
    const open = goals.filter(({ stuck }) => stuck !== NO);
    const packets = open.flatMap(({ channel }) => model.needsAt(channel.from.part));
    const frozen = packets.map((need) => equations.frozen(need));
    solver.assert(any(open.map(({ stuck }) => stuck)));

    const answer = await solver.decide(guards, job);
    if (answer === 'unsat') {
      const core = solver.core();
      return proof(
        problem,
        invariants.filter((_, k) => core.has(guards[k])),
        () => solver.script([...core]),
      );
    }
    const [isStuck, isFrozen] = [open.map(({ stuck }) => stuck), frozen].map((terms) => solver.values(terms));
    return {
      ...unknown('The idle/block equations allow a stuck state, which may be unreachable.'),
      candidate: open.filter((_, k) => isStuck[k]).map(({ channel }) => channelRef(channel)),
      packets: packets.filter((_, k) => isFrozen[k]),
    };
  });
}

function proof(problem: Problem, used: readonly Invariant[], script: () => string): DeadlockFree {
  const claim = 'No stuck configuration meets the idle/block equations and the flow invariants.';
  return {
    verdict: 'deadlock-free',
    method: 'idle/block equations',
    proof: {
      summary: `Z3 found no stuck configuration that meets the idle/block equations${used.length > 0 ? ' and these invariants' : ''}.`,
      invariants: used.map((invariant) => showInvariant(problem.model, invariant)),
      obligations: problem.options.obligations ? [{ claim, script: script() }] : [],
    },
  };
}

// Proofs that need no unrolling: everything drains, or Z3 finds no stuck configuration that meets the invariants.
import type { Job } from '../solver/job.ts';
import { type Solver, withSolver } from '../solver/solver.ts';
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

/** In Z3's resource units: a few seconds. */
const FIRST_EFFORT = 20_000_000;
const SMALL_SUM = 24;
/** Z3's heap runs out not far beyond this. */
const MAX_PACKETS = 50_000;

export async function idleBlock(problem: Problem, job: Job): Promise<DeadlockFree | Candidate> {
  if (!equationsApply(problem)) return unknown('The idle/block equations do not cover controllers.');
  if (doubtfulPackets(problem) > MAX_PACKETS)
    return unknown('The idle/block equations would be too large for Z3.');
  job.report({ message: 'Loading Z3' });
  const z3 = await job.z3();
  await job.breathe();
  job.report({ message: 'Solving the idle/block equations' });
  // The SAT solver is the quicker on control and small queues, and arithmetic on long sums.
  const counts = problem.invariants.some((invariant) => largestSum(problem, invariant) > SMALL_SUM);
  const logics = counts ? [undefined, 'QF_FD' as const] : ['QF_FD' as const, undefined];
  for (let effort = FIRST_EFFORT; ; effort = Math.min(3 * effort, 2 ** 31)) {
    for (const logic of logics) {
      await job.breathe();
      const result = await withSolver(z3, { cores: true, logic }, (solver) => solve(problem, solver, effort));
      if (result) return result;
    }
  }
}

function doubtfulPackets({ netlist: { parts, channels }, draining }: Problem): number {
  const stored = channels.filter(
    ({ index, from }) => !draining[index] && parts[from.part].behaviour.role !== 'junction',
  );
  return stored.reduce((total, { colours }) => total + colours.length, 0);
}

function largestSum({ model, netlist }: Problem, { weights }: Invariant): number {
  return [...weights.keys()].reduce((total, need) => {
    const { behaviour } = netlist.parts[model.needs[need].part];
    return total + (behaviour.role === 'queue' ? behaviour.size : 0);
  }, 0);
}

function solve(problem: Problem, solver: Solver, effort: number): DeadlockFree | Candidate | undefined {
  const { invariants, netlist, model } = problem;
  const state = freeConfiguration(solver, model);
  const equations = new Equations(solver, problem, state);
  const guards = invariants.map((invariant) => {
    const guard = solver.bool('invariant');
    solver.assert(implies(guard, invariantTerm(state, invariant)));
    return guard;
  });
  const watched = netlist.channels.filter((channel) => channel.watched);
  const stuck = watched.map((channel) => equations.stuck(channel));
  const packets = watched.flatMap(({ from }, k) => (stuck[k] === NO ? [] : model.needsAt(from.part)));
  const frozen = packets.map((need) => equations.frozen(need));
  solver.assert(any(stuck));

  const answer = solver.check(guards, effort);
  if (answer === 'unknown') return undefined;
  if (answer === 'unsat') {
    const core = solver.core();
    return proof(
      problem,
      invariants.filter((_, k) => core.has(guards[k])),
      () => solver.script([...core]),
    );
  }
  const [isStuck, isFrozen] = [stuck, frozen].map((terms) => solver.values(terms));
  return {
    ...unknown('The idle/block equations allow a stuck state, which may be unreachable.'),
    candidate: watched.filter((_, k) => isStuck[k]).map(channelRef),
    packets: packets.filter((_, k) => isFrozen[k]),
  };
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

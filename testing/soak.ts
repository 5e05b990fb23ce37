// Runs each engine alone on a random fabric, and judges its answer by the plain search.
import { boundedSearch, inductiveProof } from '../src/deadlock/candidates.ts';
import { exhaustiveSearch } from '../src/deadlock/exhaustive.ts';
import { guidedSearch } from '../src/deadlock/guided-search.ts';
import { drainingProof, idleBlock } from '../src/deadlock/idle-block.ts';
import { type Engine, Problem } from '../src/deadlock/problem.ts';
import { randomSearch } from '../src/deadlock/random-search.ts';
import type { Verdict } from '../src/deadlock/verdict.ts';
import { channelNamed, netlistOf } from '../src/netlist/elaborate.ts';
import { type Fabric, lower } from '../src/netlist/lower.ts';
import { replay } from '../src/simulation/trace.ts';
import { type Job, Stopped } from '../src/solver/job.ts';
import { loadZ3 } from '../workers/node-z3.ts';
import { PlainSearch } from './plain-search.ts';
import { randomFabric } from './random-fabric.ts';

const MAX_CYCLES = 20_000;
const UNLIMITED = Number.POSITIVE_INFINITY;

/** Each engine with how many breaths it gets, which unlike a time limit gives the same run everywhere. */
export const ENGINES: Record<string, [Engine, breaths: number]> = {
  draining: [drainingProof, UNLIMITED],
  'idle/block': [idleBlock, UNLIMITED],
  random: [randomSearch, 150],
  guided: [guidedSearch, 100],
  exhaustive: [exhaustiveSearch, UNLIMITED],
  bounded: [boundedSearch, 5],
  IC3: [inductiveProof, 100],
};

export interface Judged {
  readonly truth: 'deadlock' | 'deadlock-free';
  readonly hasMachine: boolean;
  readonly hasRendezvous: boolean;
  readonly answers: Record<string, 'right' | 'wrong' | 'unknown'>;
}

function countedJob(breaths: number): Job<unknown> {
  let left = breaths;
  return {
    z3: loadZ3,
    report: () => {},
    breathe: async () => {
      if (left-- <= 0) throw new Stopped('Out of breath.');
    },
  };
}

/** Gives nothing if the fabric is too large for the plain search. */
export async function judge(seed: number): Promise<Judged | undefined> {
  const netlist = netlistOf(randomFabric(seed));
  const fabric = lower(netlist);
  const plain = PlainSearch.of(fabric, MAX_CYCLES);
  if (!plain) return undefined;
  const problem = new Problem(netlist);
  const answers: Judged['answers'] = {};
  for (const [name, [engine, breaths]] of Object.entries(ENGINES)) {
    // Once an engine has a trace, shortening it does not count against it.
    let job = countedJob(breaths);
    const report: Job['report'] = ({ message }) => {
      if (message.startsWith('Shortening')) job = countedJob(UNLIMITED);
    };
    const verdict = await engine(problem, { z3: loadZ3, report, breathe: () => job.breathe() }).catch(
      (error) => {
        if (!(error instanceof Stopped)) throw new Error(`${name} failed on seed ${seed}`, { cause: error });
      },
    );
    answers[name] =
      !verdict || verdict.verdict === 'unknown'
        ? 'unknown'
        : isRight(verdict, fabric, plain)
          ? 'right'
          : 'wrong';
  }
  return {
    truth: plain.deadlocks ? 'deadlock' : 'deadlock-free',
    hasMachine: netlist.parts.some(({ kind }) => kind === 'machine'),
    hasRendezvous: netlist.rendezvous.length > 0,
    answers,
  };
}

/** A deadlock is right only if its trace ends in a state where each channel that it names is stuck. */
function isRight(verdict: Verdict, fabric: Fabric, plain: PlainSearch): boolean {
  if (verdict.verdict !== 'deadlock') return !plain.deadlocks;
  const end = plain.numbers.get(replay(fabric, verdict.trace).state().join()) ?? -1;
  const stuck = verdict.stuck.map(({ name }) => channelNamed(fabric.netlist, name));
  return stuck.length > 0 && stuck.every(({ index, watched }) => watched && plain.trapsOf(index).has(end));
}

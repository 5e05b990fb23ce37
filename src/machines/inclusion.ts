// Decides whether every trace of one automaton is a trace of another. Every result is checked again by this.
import { type Cube, outside, split } from '../circuit/cubes.ts';
import type { Job } from '../solver/job.ts';
import { type Automaton, type Graph, Numbering, shortestPath, subset, Unfolding } from './automaton.ts';

export interface Witness {
  /** Any value in this cube will do. */
  readonly label: Cube;
  /** The state that the first automaton leaves. */
  readonly from: number;
}

/** Whether a state of the second automaton is known to have every trace of a state of the first. */
export type Covers = (ours: number, theirs: number) => boolean;

/** A shortest trace of `a` that `b` lacks, if there is one. */
export async function missingTrace(
  a: Automaton,
  b: Automaton,
  job: Job,
  covers?: Covers,
): Promise<Witness[] | undefined> {
  const pairs = new Unfolding<number[], Witness & { readonly lacking: boolean }>(
    new Numbering('The subset construction'),
    a.initial.map((state) => [state, ...subset(b.initial)]),
    ([from, ...matching], emit) => {
      if (covers && matching.some((state) => covers(from, state))) return;
      const answers = matching.flatMap((state) => b.edges(state));
      for (const edge of a.edges(from)) {
        for (const { cube, items } of split(edge.label, answers, (answer) => answer.label)) {
          const targets = subset(items.map((answer) => answer.to));
          emit({ label: cube, from, lacking: items.length === 0 }, [edge.to, ...targets]);
        }
      }
    },
  );
  return await shortestPath(pairs, (edge) => edge.lacking, job);
}

const MAX_PAIRS = 250_000;

/** The largest simulation, which spares `missingTrace` most subsets. Graphs with too many pairs of states get none. */
export async function simulation(a: Graph, b: Graph, job: Job): Promise<Covers | undefined> {
  if (a.length * b.length > MAX_PAIRS) return undefined;
  const related = a.map(() => new Set(b.keys()));
  const follows = (ours: number, theirs: number): boolean =>
    a[ours].every(({ label, to }) => {
      const answers = b[theirs].flatMap((answer) => (related[to].has(answer.to) ? [answer.label] : []));
      return outside(label, answers).length === 0;
    });
  for (let shrinking = true; shrinking; ) {
    shrinking = false;
    for (const [ours, candidates] of related.entries()) {
      for (const theirs of candidates) if (!follows(ours, theirs)) shrinking = candidates.delete(theirs);
      await job.breathe();
    }
  }
  return (ours, theirs) => related[ours].has(theirs);
}

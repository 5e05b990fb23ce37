// Decides whether every trace of one automaton is a trace of another. Every result is checked again by this.
import { type Cube, split } from '../circuit/cubes.ts';
import type { Job } from '../solver/job.ts';
import { type Automaton, Numbering, shortestPath, subset, Unfolding } from './automaton.ts';

export interface Witness {
  /** Any value in this cube will do. */
  readonly label: Cube;
  /** The state that the first automaton leaves. */
  readonly from: number;
}

/** A shortest trace of `a` that `b` lacks, if there is one. */
export async function missingTrace(a: Automaton, b: Automaton, job: Job): Promise<Witness[] | undefined> {
  const pairs = new Unfolding<number[], Witness & { readonly lacking: boolean }>(
    new Numbering('The subset construction'),
    a.initial.map((state) => [state, ...subset(b.initial)]),
    ([from, ...matching], emit) => {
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

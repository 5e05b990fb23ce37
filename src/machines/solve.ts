// Solves for an unknown machine in a plant: everything that it may do, and a smallest machine that stays live.
// After Mishchenko et al., "Efficient Solution of Language Equations Using Partitioned Representations".
import { append } from '../language/multimap.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import { type Graph, type Labelled, Numbering, subset, Unfolding } from './automaton.ts';
import { type Acceptance, fairCycle, hopefulStates } from './fair-cycle.ts';
import { type Alphabet, FORBIDDEN, type Game, reduce, type Strategy, trim } from './game.ts';
import { unlessTooLarge } from './limits.ts';
import { type Entry, pick } from './pick.ts';

/** The letter of a step in which the unknown takes no part. */
export const SILENT = -1;

export interface Move extends Labelled {
  readonly letter: number;
  readonly unsafe: boolean;
}

/** The unknown's surroundings, with a move for everything that it might do. */
export interface Plant extends Alphabet {
  readonly moves: Graph<Move>;
  /** Each fair run must meet `settled` and `often`. The surroundings can be fair whatever the unknown does. */
  readonly liveness: Acceptance;
}

export type Solution =
  | { readonly status: 'unsafe' }
  | { readonly status: 'dead'; readonly general: Game }
  | { readonly status: 'none'; readonly general: Game }
  | {
      readonly status: 'found';
      readonly general: Game;
      readonly strategy: Strategy;
      /** For each state, the inputs that can occur in it. */
      readonly occurs: readonly ReadonlySet<number>[];
    };

/** `unsafe` and `dead` rule out machines of every size, and `none` those of up to `most` states. */
export async function solve(plant: Plant, most: number, job: Job): Promise<Solution> {
  job.report({ message: 'Working out everything that the block may do' });
  const safe = await safeGame(plant, job);
  if (!safe) return { status: 'unsafe' };
  const general = await reduce(safe, job);
  const promising = await withoutDeadEnds(plant, safe, job);
  if (!promising) return { status: 'dead', general };

  const strategy = await pick(await reduce(promising, job), most, job, async (candidate) => {
    const starving = await starvingRun(await closedLoop(plant, candidate, job), plant.liveness, job);
    return starving?.flatMap(({ entry }) => (entry ? [entry] : []));
  });
  if (!strategy) return { status: 'none', general };
  const occurs = strategy.map(() => new Set<number>());
  for (const { entry } of (await closedLoop(plant, strategy, job)).flat())
    if (entry) occurs[entry[0]].add(entry[1]);
  return { status: 'found', general, strategy, occurs };
}

/** The steps of a fair run that misses a liveness goal. */
export async function starvingRun<Step extends Labelled>(
  graph: Graph<Step>,
  { settled = [], often = [], fairness }: Acceptance,
  job: Job,
): Promise<Step[] | undefined> {
  const failures: Acceptance[] = [
    ...often.map((holds) => ({ settled: [(label: string) => !holds(label)] })),
    ...settled.map((holds) => ({ often: [(label: string) => !holds(label)] })),
  ];
  for (const failure of failures) {
    const lasso = await fairCycle(graph, { ...failure, fairness }, job);
    if (lasso) return [...lasso.stem, ...lasso.loop];
  }
  return undefined;
}

/**
 * A state of the game is the set of states that the plant may be in. A letter is forbidden if it is unsafe in
 * any of them. One that none of them can produce leads to the empty set, which allows everything.
 */
async function safeGame({ inputs, outputs, groups, moves }: Plant, job: Job): Promise<Game | undefined> {
  const subsets = new Numbering<number[]>('The subset construction');
  const enter = (taken: readonly Pick<Graph<Move>[number][number], 'to' | 'unsafe'>[]): number => {
    if (taken.some((move) => move.unsafe)) return FORBIDDEN;
    const members = new Set(taken.map((move) => move.to));
    for (const member of members) {
      for (const move of moves[member]) {
        if (move.letter !== SILENT) continue;
        if (move.unsafe) return FORBIDDEN;
        members.add(move.to);
      }
    }
    return subsets.number(subset(members));
  };
  if (enter([{ to: 0, unsafe: false }]) === FORBIDDEN) return undefined;

  const next: Int32Array[] = [];
  for (const members of subsets.states) {
    subsets.countEdges(inputs * outputs);
    const byLetter = new Map<number, (Move & { to: number })[]>();
    for (const member of members) for (const move of moves[member]) append(byLetter, move.letter, move);
    next.push(Int32Array.from(indices(inputs * outputs), (letter) => enter(byLetter.get(letter) ?? [])));
    await job.breathe();
  }
  return await trim({ inputs, outputs, groups, next }, job);
}

/** Gives up the positions in which the plant may be where not even its own help would meet the goals. */
async function withoutDeadEnds(plant: Plant, safe: Game, job: Job): Promise<Game | undefined> {
  for (let game: Game | undefined = safe; game; ) {
    const { next } = game;
    const product = new Unfolding<[number, number]>(
      new Numbering('The product'),
      [[0, 0]],
      ([state, position], emit) => {
        for (const { label, letter, to } of plant.moves[state]) {
          const after = letter === SILENT ? position : next[position][letter];
          if (after !== FORBIDDEN) emit({ label }, [to, after]);
        }
      },
    );
    const graph = await unlessTooLarge(() => product.explore(job));
    if (!graph) return game;
    const hopeful = await hopefulStates(graph, plant.liveness, job);
    if (hopeful.size === graph.length) return game;
    const losing = product.states.flatMap(([, position], node) => (hopeful.has(node) ? [] : [position]));
    game = await trim(game, job, losing);
  }
  return undefined;
}

function closedLoop(
  plant: Plant,
  strategy: Strategy,
  job: Job,
): Promise<Graph<Labelled & { entry?: Entry }>> {
  return new Unfolding<[number, number], Labelled & { entry?: Entry }>(
    new Numbering('The closed loop'),
    [[0, 0]],
    ([state, own], emit) => {
      for (const { label, letter, to } of plant.moves[state]) {
        const input = Math.floor(letter / plant.outputs);
        if (letter === SILENT) emit({ label }, [to, own]);
        else if (strategy[own][input].output === letter % plant.outputs)
          emit({ label, entry: [own, input] }, [to, strategy[own][input].to]);
      }
    },
  ).explore(job);
}

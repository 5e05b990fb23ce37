// Picks a smallest deterministic machine that stays within a game, by SAT.

import { LimitError } from '../language/errors.ts';
import { indices } from '../primitives/primitive.ts';
import type { Job } from '../solver/job.ts';
import type { Solver } from '../solver/solver.ts';
import { any, atMost, type Bool, NO, not } from '../solver/terms.ts';
import { countStates } from './answers.ts';
import { FORBIDDEN, type Game, letterOf, type Strategy } from './game.ts';
import { satisfiable, withSat } from './sat.ts';

const MAX_CLAUSES = 3_000_000;

export type Entry = readonly [state: number, input: number];

/** Nothing if it accepts the machine, else entries that no acceptable machine has all together. */
export type Judge = (candidate: Strategy) => Promise<readonly Entry[] | undefined>;

/** Tries each size from 1 to `most`, so what it finds is a smallest. */
export async function pick(game: Game, most: number, job: Job, judge?: Judge): Promise<Strategy | undefined> {
  for (let size = 1; size <= most; size++) {
    job.report({ message: `Looking for a machine with ${countStates(size)}` });
    try {
      const found = await withSat(job, (solver) => pickOfSize(new Tables(solver, game, size), job, judge));
      if (found) return found;
    } catch (error) {
      if (error instanceof LimitError && size > 1)
        error.message += ` No machine has fewer than ${size} states.`;
      throw error;
    }
  }
  return undefined;
}

async function pickOfSize(tables: Tables, job: Job, judge?: Judge): Promise<Strategy | undefined> {
  await tables.stayWithinGame(job);
  tables.numberInOrderOfUse();
  while (await satisfiable(tables.solver, job)) {
    const candidate = tables.read();
    const blamed = await judge?.(candidate);
    if (!blamed) return candidate;
    tables.forbid(candidate, blamed);
  }
  return undefined;
}

/** The unknown machine's tables, with one variable for each value of each entry. */
class Tables {
  private readonly output: Bool[][][];
  private readonly next: Bool[][][];

  constructor(
    readonly solver: Solver,
    private readonly game: Game,
    private readonly size: number,
  ) {
    if (size * size * game.next.length * game.inputs * game.outputs > MAX_CLAUSES)
      throw new LimitError(`The search for ${size} states would pass its cap of clauses.`);
    this.next = indices(size).map(() => indices(game.inputs).map(() => this.oneOf(size)));
    this.output = indices(size).map(() => {
      const byInput: Bool[][] = [];
      for (const group of game.groups) {
        const shared = this.oneOf(game.outputs);
        for (const input of group) byInput[input] = shared;
      }
      return byInput;
    });
  }

  /** `meets[j][s]`: the machine may be in state j while the game is in state s. */
  async stayWithinGame(job: Job): Promise<void> {
    const { solver, game, size } = this;
    const meets = indices(size).map(() => game.next.map(() => solver.bool()));
    solver.assert(meets[0][0]);
    for (const [position, row] of game.next.entries()) {
      await job.breathe();
      for (const [state, input] of this.entries()) {
        for (const [output, gives] of this.output[state][input].entries()) {
          const unless = [not(meets[state][position]), not(gives)];
          const after = row[letterOf(game, input, output)];
          if (after === FORBIDDEN) solver.assert(any(unless));
          else {
            for (const [to, goes] of this.next[state][input].entries())
              solver.assert(any([...unless, not(goes), meets[to][after]]));
          }
        }
      }
    }
  }

  /** Of all renumberings of a machine, allows only the breadth-first one. Every state is then reachable. */
  numberInOrderOfUse(): void {
    const { solver } = this;
    let used = indices(this.size).map(() => NO);
    for (const [state, input] of this.entries()) {
      const goes = this.next[state][input];
      if (input === 0 && state > 0) solver.assert(used[state]);
      for (let to = 2; to < this.size; to++) solver.assert(any([not(goes[to]), used[to - 1]]));
      used = used.map((before, to) => solver.define(any([before, goes[to]])));
    }
  }

  read(): Strategy {
    const chosen = (options: readonly Bool[]): number => this.solver.values(options).indexOf(1);
    return this.next.map((row, state) =>
      row.map((goes, input) => ({ output: chosen(this.output[state][input]), to: chosen(goes) })),
    );
  }

  forbid(machine: Strategy, entries: readonly Entry[]): void {
    const same = entries.flatMap(([state, input]) => {
      const { output, to } = machine[state][input];
      return [this.output[state][input][output], this.next[state][input][to]];
    });
    this.solver.assert(any(same.map(not)));
  }

  private entries(): Entry[] {
    return indices(this.size).flatMap((state) =>
      indices(this.game.inputs).map((input): Entry => [state, input]),
    );
  }

  private oneOf(count: number): Bool[] {
    const options = indices(count).map(() => this.solver.bool());
    this.solver.assert(any(options));
    this.solver.assert(atMost(1, options));
    return options;
  }
}

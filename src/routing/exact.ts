// Settles a possible deadlock with Z3, and finds the one with the fewest worms.
import type { Solver } from '../solver/solver.ts';
import type { Bool } from '../solver/terms.ts';
import type { Residue } from './draining.ts';
import { KnotFormula } from './knot-formula.ts';
import { tighten } from './knots.ts';
import type { RouteTable } from './route-table.ts';
import { type Witness, witnessOf } from './witness.ts';
import type { Breather } from './worklist.ts';

/** Z3's resource limit for each attempt to do with fewer worms. */
const EFFORT_TO_SHRINK = 30_000_000;
const MAX_UNREACHED = 50;

/** `unsat` is a proof. `unreached` means that there are knots, but no run into one was found. */
type Failure = 'unsat' | 'unknown' | 'unreached';

export class ExactSearch {
  private readonly formula: KnotFormula;
  /** The sizes of the knots that were set aside because no run into them was found. */
  private readonly unreached: number[] = [];

  constructor(
    private readonly table: RouteTable,
    residue: Residue,
    private readonly solver: Solver,
    private readonly job: Breather,
  ) {
    this.formula = new KnotFormula(table, residue, solver);
  }

  /** The question that `find` asks, for any Z3 to repeat. */
  script(limit: number): string {
    return this.solver.script(this.bound(limit));
  }

  async find(limit: number, effort = 0): Promise<Witness | Failure> {
    const assumptions = this.bound(limit);
    while (this.unreached.length < MAX_UNREACHED) {
      await this.job.breathe();
      const model = this.formula.solve(assumptions, effort);
      if (model === 'unknown') return model;
      if (model === 'unsat') return this.unreached.some((size) => size <= limit) ? 'unreached' : model;
      const knot = tighten(this.table, model);
      const witness = witnessOf(this.table, knot);
      if (witness) return witness;
      this.unreached.push(knot.length);
      this.formula.forbid(knot);
    }
    return 'unreached';
  }

  /** Bisects on the number of worms, and reports each improvement. */
  async shrink(
    start: Witness,
    least: number,
    improved: (witness: Witness) => void,
  ): Promise<Witness & { minimal: boolean }> {
    let best = start;
    let [tried, refuted] = [least - 1, least - 1];
    while (tried + 1 < best.worms.length) {
      const limit = Math.ceil((tried + best.worms.length) / 2);
      const found = await this.find(limit, EFFORT_TO_SHRINK);
      if (found === 'unsat') refuted = limit;
      if (typeof found === 'string') tried = limit;
      else {
        best = found;
        improved(best);
      }
    }
    return { ...best, minimal: refuted + 1 === best.worms.length };
  }

  private bound(limit: number): Bool[] {
    return Number.isFinite(limit) ? [this.formula.atMost(limit)] : [];
  }
}

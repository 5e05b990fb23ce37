// Draws the free choices of a run from a seed.
import type { Fabric } from '../netlist/lower.ts';
import { Random } from './random.ts';

export interface StimulusOptions {
  readonly seed?: number;
  /** Fair sources always offer, and fair sinks are always ready. */
  readonly eager?: boolean;
}

export class Stimulus {
  private readonly random: Random;
  private readonly turns: number[];

  constructor(
    private readonly fabric: Fabric,
    private readonly options: StimulusOptions = {},
  ) {
    this.random = new Random(options.seed ?? 1);
    this.turns = fabric.circuit.choices.map(() => 0);
  }

  /** The next cycle's choices. `values` are the signals of the cycle before, by which fair merges take turns. */
  next(values: Int32Array): number[] {
    return this.fabric.circuit.choices.map(({ role, range, part }, index) => {
      if (role === 'grant') {
        const served = this.fabric.probes[part].taken?.findIndex((signal) => values[signal] === 1) ?? -1;
        if (served >= 0) this.turns[index] = (served + 1) % range;
        return this.turns[index];
      }
      return this.options.eager && (role === 'offer' || role === 'ready') ? 1 : this.random.below(range);
    });
  }
}

// Lopsided random traffic: some sinks starve, and some colours and inputs are favoured.
// That is what jams a fabric; even traffic rarely does.
import type { Choice } from '../circuit/circuit.ts';
import type { Fabric } from '../netlist/lower.ts';
import type { Random } from '../simulation/random.ts';

/** For each source that is to send, positions in its list of colours. Others stay quiet, unless patient. */
export type Aim = ReadonlyMap<number, readonly number[]>;

type Draw = () => number;

const RATES = [0, 0.05, 0.3, 0.7, 1, 1];

export class LopsidedTraffic {
  private readonly choices: readonly Choice[];
  private draws: Draw[];

  constructor(
    private readonly fabric: Fabric,
    private readonly random: Random,
    private readonly aim?: Aim,
  ) {
    this.choices = fabric.circuit.choices;
    this.draws = this.choices.map((choice) => this.drawFor(choice));
  }

  next(): number[] {
    return this.draws.map((draw) => draw());
  }

  /** Changes none, some or all of its habits. */
  shift(): void {
    const share = this.random.pick([0, 0.2, 1]);
    this.draws = this.draws.map((draw, k) =>
      this.random.chance(share) ? this.drawFor(this.choices[k]) : draw,
    );
  }

  openSinks(): void {
    this.draws = this.draws.map((draw, k) =>
      this.choices[k].role === 'ready' ? () => this.choices[k].range - 1 : draw,
    );
  }

  private drawFor({ role, range, part }: Choice): Draw {
    const { random, aim } = this;
    const uniform = (): number => random.below(range);
    const atRate =
      (rate: number): Draw =>
      () =>
        random.chance(rate) ? range - 1 : 0;
    const { behaviour } = this.fabric.netlist.parts[part];
    const aimed = aim?.get(part);
    if (role === 'offer' && behaviour.role === 'source' && behaviour.patient)
      return atRate(random.pick([0.5, 1, 1]));
    if (role === 'offer' && aim) return atRate(aimed ? random.pick([0.5, 1, 1, 1]) : 0);
    if (role === 'offer' || role === 'ready') return atRate(random.pick(RATES));
    if (role === 'colour' && aimed) return () => random.pick(aimed);
    if (random.chance(0.5)) return uniform;
    const favourites = [uniform(), uniform()].slice(random.below(2));
    const loyalty = random.pick([0.9, 1]);
    return () => (random.chance(loyalty) ? random.pick(favourites) : uniform());
  }
}

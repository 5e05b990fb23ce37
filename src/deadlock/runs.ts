// Random runs under lopsided traffic, which is what jams a fabric; even traffic rarely does.
import type { Choice } from '../circuit/circuit.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import type { Random } from '../simulation/random.ts';
import type { Job } from '../solver/job.ts';
import { confirmByThawing } from './evidence.ts';
import { exploreAfter } from './exhaustive.ts';
import type { Problem } from './problem.ts';
import type { Deadlock } from './verdict.ts';

/** For each source that is to send, positions in its list of colours. Others stay quiet, unless patient. */
export type Aim = ReadonlyMap<number, readonly number[]>;

type Draw = () => number;

const RATES = [0, 0.05, 0.3, 0.7, 1, 1];
const PHASES = 4;
/** Bounds the memory of one run's trace, in choices. */
const MAX_CHOICES = 8_000_000;
/** Gate evaluations between two breaths, and for exploring after a run. */
const WORK = 300_000;

export class Runs {
  private readonly simulator: Interpreter;
  private cycles: number[][] = [];

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    private readonly method: string,
  ) {
    this.simulator = new Interpreter(problem.fabric.circuit);
  }

  /** One run after `prefix`, of about `length` cycles. In its last phase all sinks drain, so that only a trap stays. */
  async run(
    length: number,
    job: Job,
    aim?: Aim,
    prefix: readonly (readonly number[])[] = [],
  ): Promise<Deadlock | undefined> {
    const { problem, random } = this;
    const { choices, gates } = problem.fabric.circuit;
    const phase = Math.ceil(Math.min(length, MAX_CHOICES / (choices.length + 1)) / PHASES);
    const stride = Math.ceil(WORK / gates.length);
    this.simulator.reset();
    this.cycles = [];
    for (const chosen of prefix) this.step([...chosen]);

    let draws = choices.map((choice) => this.drawFor(choice, aim));
    for (let count = 1; count <= PHASES; count++) {
      if (count === PHASES)
        draws = draws.map((draw, index) =>
          choices[index].role === 'ready' ? () => choices[index].range - 1 : draw,
        );
      for (let cycle = 1; cycle <= phase; cycle++) {
        this.step(draws.map((draw) => draw()));
        if (cycle % stride === 0) await job.breathe();
      }
      if (problem.traps.stuck(this.simulator.values).length > 0)
        return confirmByThawing(problem, { cycles: this.cycles }, this.method, job);
      await job.breathe();
      const change = random.pick([0, 0.2, 1]);
      draws = draws.map((draw, index) => (random.chance(change) ? this.drawFor(choices[index], aim) : draw));
    }
    return undefined;
  }

  /** Looks behind the end of the last run for a trap that thawing cannot see. */
  exploreOnwards(job: Job): Promise<Deadlock | undefined> {
    return exploreAfter(
      this.problem,
      { cycles: this.cycles },
      this.simulator.state(),
      WORK,
      this.method,
      job,
    );
  }

  private step(choices: number[]): void {
    this.simulator.settle(choices);
    this.simulator.tick();
    this.cycles.push(choices);
  }

  private drawFor({ role, range, part }: Choice, aim: Aim | undefined): Draw {
    const { random } = this;
    const uniform = (): number => random.below(range);
    const atRate =
      (rate: number): Draw =>
      () =>
        random.chance(rate) ? range - 1 : 0;
    const { behaviour } = this.problem.netlist.parts[part];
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

/** Mostly short runs, and now and then a long one: the sequence 1 2 1 4 1 2 1 8 …, scaled to the fabric's depth. */
export function runLength({ netlist }: Problem, round: number): number {
  const slots = netlist.parts.reduce(
    (total, { behaviour }) => total + (behaviour.role === 'queue' ? behaviour.size : 0),
    0,
  );
  return Math.ceil(16 + 4 * Math.sqrt(slots)) * Math.min(round & -round, 1024);
}

// One random run after another, each looked at for a trap.
import { CompiledStepper } from '../simulation/compiled/compiled-stepper.ts';
import type { Random } from '../simulation/random.ts';
import type { Job } from '../solver/job.ts';
import { confirmByThawing } from './evidence.ts';
import { exploreAfter } from './exhaustive.ts';
import { type Aim, LopsidedTraffic } from './lopsided.ts';
import type { Problem } from './problem.ts';
import type { Deadlock } from './verdict.ts';

const PHASES = 4;
/** Bounds the memory of one run's trace, in choices. */
const MAX_CHOICES = 8_000_000;
/** Gate evaluations between two breaths, and for exploring after a run. */
const WORK = 300_000;

export class Runs {
  private readonly simulator: CompiledStepper;
  private cycles: number[][] = [];

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    private readonly method: string,
  ) {
    this.simulator = new CompiledStepper(problem.fabric.circuit);
  }

  /** One run of about `length` cycles. In its last phase all sinks are open, so that only a trap stays. */
  async run(length: number, job: Job, aim?: Aim): Promise<Deadlock | undefined> {
    const { problem, random } = this;
    const { choices, gates } = problem.fabric.circuit;
    const phase = Math.ceil(Math.min(length, MAX_CHOICES / (choices.length + 1)) / PHASES);
    const stride = Math.ceil(WORK / gates.length);
    this.simulator.reset();
    this.cycles = [];

    const traffic = new LopsidedTraffic(problem.fabric, random, aim);
    for (let count = 1; count <= PHASES; count++) {
      if (count === PHASES) traffic.openSinks();
      for (let cycle = 1; cycle <= phase; cycle++) {
        this.step(traffic.next());
        if (cycle % stride === 0) await job.breathe();
      }
      if (problem.traps.stuck(this.simulator.values).length > 0)
        return confirmByThawing(problem, { cycles: this.cycles }, this.method, job);
      await job.breathe();
      traffic.shift();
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
}

/** Mostly short runs, and now and then a long one: the sequence 1 2 1 4 1 2 1 8 …, scaled to the fabric's depth. */
export function runLength({ netlist }: Problem, round: number): number {
  const slots = netlist.parts.reduce(
    (total, { behaviour }) => total + (behaviour.role === 'queue' ? behaviour.size : 0),
    0,
  );
  return Math.ceil(16 + 4 * Math.sqrt(slots)) * Math.min(round & -round, 1024);
}

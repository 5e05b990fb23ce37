// A seeded run of a fabric on the compiled back end.
import type { Fabric } from '../netlist/lower.ts';
import type { Job } from '../solver/job.ts';
import { CompiledStepper } from './compiled/compiled-stepper.ts';
import { draw, entropy, keyOf } from './compiled/dice.ts';
import { RandomLoop } from './compiled/random-loop.ts';
import { buildRig, type Rig, type RigOptions } from './rig.ts';
import type { ChannelCounts, Statistics } from './statistics.ts';
import { type Steering, steeringAt } from './steering.ts';
import type { Trace } from './trace.ts';

/** In gate evaluations. */
const WORK_A_SLICE = 100_000_000;
const FIRST_SLICE = 1024;

export interface SimulationOptions extends RigOptions {
  readonly seed?: number;
}

/** All that is needed to resume a run at the start of a cycle. */
export interface Snapshot {
  readonly cycle: number;
  readonly state: Int32Array;
}

export class Simulation {
  readonly rig: Rig;
  readonly start: Snapshot;
  /** It takes effect only if the simulation is `steerable`. */
  steering: Steering = [];
  private readonly loop: RandomLoop;
  private stepper?: CompiledStepper;
  private meteredFrom = 0;
  private seed: number;

  constructor(
    readonly fabric: Fabric,
    private readonly options: SimulationOptions = {},
  ) {
    this.rig = buildRig(fabric, options);
    const { circuit, channels, transfers, occupancies, ages } = this.rig;
    this.loop = new RandomLoop(circuit, {
      tallies: [...transfers, ...channels.map(({ irdy }) => irdy)],
      samplers: [...occupancies.values(), ...ages.values()],
    });
    this.seed = options.seed ?? 1;
    this.start = this.snapshot();
  }

  get cycle(): number {
    return this.loop.cycle;
  }

  /** The fabric's own registers. */
  get state(): Int32Array {
    return this.loop.state.slice(0, this.fabric.circuit.registers.length);
  }

  /** Starts again, with the meters at 0. */
  reset(seed = this.seed): void {
    this.seed = seed;
    this.restore(this.start);
  }

  snapshot(): Snapshot {
    return { cycle: this.cycle, state: this.loop.state.slice() };
  }

  /** The meters count from here on. */
  restore({ cycle, state }: Snapshot): void {
    this.loop.state.set(state);
    this.loop.cycle = cycle;
    this.loop.clearMeters();
    this.meteredFrom = cycle;
  }

  runTo(end: number): void {
    while (this.cycle < end) {
      const { seed, until } = this.steer(this.loop.state, this.cycle);
      this.loop.seed = seed;
      this.loop.run(Math.min(end, until) - this.cycle);
    }
  }

  /** Where to pause on the way to `end`. Slices start short, and grow to some milliseconds of work. */
  *slicesTo(end: number): Generator<number> {
    const longest = Math.ceil(WORK_A_SLICE / this.rig.circuit.gates.length);
    while (this.cycle < end)
      yield Math.min(end, this.cycle + Math.min(longest, Math.max(FIRST_SLICE, this.cycle)));
  }

  async advanceTo(end: number, job: Job): Promise<void> {
    for (const stop of this.slicesTo(end)) {
      this.runTo(stop);
      await job.breathe();
    }
  }

  /** Shows the rig's signals in each cycle from `from` up to `end`, in one reused array. It leaves the run alone. */
  *signals(from: Snapshot, end: number): Generator<Int32Array> {
    const { circuit } = this.rig;
    this.stepper ??= new CompiledStepper(circuit);
    const { stepper } = this;
    const keys = circuit.choices.map(keyOf);
    const draws = new Int32Array(keys.length);
    const state = from.state.slice();
    for (let cycle = from.cycle; cycle < end; cycle++) {
      const word = entropy(this.steer(state, cycle).seed, cycle);
      for (let k = 0; k < draws.length; k++) draws[k] = draw(word, keys[k], circuit.choices[k].range);
      stepper.load(state);
      stepper.settle(draws);
      state.set(stepper.nextState());
      yield stepper.values;
    }
  }

  /** The fabric's choices in the first `cycles` cycles. */
  trace(cycles: number): Trace {
    const { decisions } = this.rig;
    return {
      cycles: Array.from(this.signals(this.start, cycles), (values) =>
        decisions.map(({ signal }) => values[signal]),
      ),
    };
  }

  counts(): ChannelCounts[] {
    const { loop, rig } = this;
    return rig.channels.map(({ irdy }, channel) => {
      const transfers = loop.tally(rig.transfers[channel]);
      return { transfers, blocked: loop.tally(irdy) - transfers };
    });
  }

  statistics(): Statistics {
    const { loop, rig } = this;
    const measured = (keys: Iterable<number>, first: number): Statistics['latency'] =>
      new Map(
        [...keys].flatMap((key, k) => {
          const distribution = loop.histogram(first + k).distribution();
          return distribution ? [[key, distribution]] : [];
        }),
      );
    return {
      cycles: this.cycle - this.meteredFrom,
      channels: this.counts(),
      occupancy: measured(rig.occupancies.keys(), 0),
      latency: measured(rig.ages.keys(), rig.occupancies.size),
    };
  }

  /** Sets the steering registers for `cycle`. Returns the seed in force, and the cycle in which either next changes. */
  private steer(state: Int32Array, cycle: number): { seed: number; until: number } {
    const { forced, seed = this.seed, until } = steeringAt(this.steering, cycle);
    const { registers, choices } = this.fabric.circuit;
    if (this.options.steerable)
      for (let k = 0; k < choices.length; k++) state[registers.length + k] = (forced[k] ?? -1) + 1;
    return { seed, until };
  }
}

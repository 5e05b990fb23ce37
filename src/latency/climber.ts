// Climbs towards the worst latency on the compiled simulator. It starts with the published formal simulation,
// then restarts from promising states and mutates the worst run.
import type { Signal } from '../circuit/circuit.ts';
import { CompiledStepper } from '../simulation/compiled/compiled-stepper.ts';
import { mix } from '../simulation/hash.ts';
import { Random } from '../simulation/random.ts';
import type { Stepper } from '../simulation/stepper.ts';
import { Archive, type Checkpoint, extended, type History, runOf } from './archive.ts';
import type { Lasso, Run } from './evidence.ts';
import type { Monitor } from './monitor.ts';
import { draw, lazyMood, type Mood, randomMood } from './moods.ts';

export interface Best {
  readonly latency: number;
  readonly history: History;
  readonly method: string;
  /** How many cycles had been simulated when this latency was first reached. */
  readonly after: number;
}

const FORMAL_CYCLES = 200;
const FRESH_SHARE = 0.05;
const MUTATION_SHARE = 0.03;
/** A packet this far beyond the record may never arrive, so the choices freeze, to let the state recur. */
const SUSPICIOUS_LEAD = 16;
const MAX_STALE = 3;
/** Congestion lasts, so a state ranks by its packets' latency, and so many cycles more for each that is queued. */
const LOAD_WEIGHT = 4;
const LONGEST_RUN = 100_000;
const ARCHIVED_WORDS = 4_000_000;

export class Climber {
  /** Cycles simulated so far. */
  cycles = 0;
  record?: Best;
  private readonly stepper: Stepper;
  private readonly random: Random;
  private readonly archive: Archive;
  private readonly origin: Checkpoint;
  /** The occupancies of the queues that hold traffic, and not credits. */
  private readonly loads: readonly Signal[];
  private history?: History;
  private age = 0;
  private recent = 0;
  /** For how many cycles in a row the run has been in states that were seen before. */
  private stale = 0;

  constructor(
    private readonly monitor: Monitor,
    seed: number,
  ) {
    const { circuit, probes, netlist } = monitor;
    this.stepper = new CompiledStepper(circuit);
    this.random = new Random(seed);
    const words = circuit.registers.length + 10 * circuit.choices.length;
    this.archive = new Archive(Math.min(20_000, Math.ceil(ARCHIVED_WORDS / words)), this.random);
    this.origin = { state: this.stepper.state(), age: 0, recent: 0 };
    this.loads = netlist.channels.flatMap(({ from, watched }) =>
      watched ? (probes[from.part].count ?? []) : [],
    );
  }

  /** One attempt. It returns a loop if it finds that a packet need never arrive. */
  attempt(): Lasso | undefined {
    const { random, record } = this;
    const { choices } = this.monitor.circuit;
    if (this.cycles === 0) return this.wander(lazyMood(choices), FORMAL_CYCLES, 'formal simulation');
    const mood = randomMood(choices, random);
    if (record && random.chance(MUTATION_SHARE))
      return this.resume(this.mutated(runOf(record.history), mood), 'mutation');
    // A jam can rank high and yet hold nothing to follow, so some attempts start afresh.
    this.restore((random.chance(FRESH_SHARE) ? undefined : this.archive.pick()) ?? this.origin);
    return this.wander(mood, 4 + random.below(16 + 2 * (record?.latency ?? 0)), 'guided search', MAX_STALE);
  }

  /** Plays a run from the start, and sees its last packet through. */
  resume(run: Run, method: string): Lasso | undefined {
    this.restore(this.origin);
    for (const choices of run) this.step(choices, method);
    return this.wander(lazyMood(this.monitor.circuit.choices), 0, method);
  }

  /** For `length` cycles and on to the packet's end, unless `patience` cycles in a row bring nothing new. */
  private wander(mood: Mood, length: number, method: string, patience = Infinity): Lasso | undefined {
    const { choices } = this.monitor.circuit;
    const best = this.record?.latency ?? 0;
    // Marking the first packet in sight would always miss those later in a burst.
    const keenness = this.random.pick([1, 1, 0.3, 0.1]);
    for (let cycle = 0; (cycle < length || this.age > 0) && this.stale < patience; cycle++) {
      const chosen = draw(choices, mood, this.random);
      const marks = choices[choices.length - 1].range - 1;
      chosen[choices.length - 1] = this.random.chance(keenness) ? 1 + this.random.below(marks) : 0;
      if (this.age > best + SUSPICIOUS_LEAD) return this.freeze(chosen, method);
      this.step(chosen, method);
    }
    return undefined;
  }

  /** Repeats one cycle's choices until the packet is gone or the state recurs, by Brent's method. */
  private freeze(choices: readonly number[], method: string): Lasso | undefined {
    const { registers } = this.monitor.circuit;
    const { values } = this.stepper;
    for (let span = 1; span < LONGEST_RUN / 4; span *= 2) {
      const [state, loopStart] = [this.stepper.state(), this.history?.length ?? 0];
      for (let cycle = 0; cycle < span; cycle++) {
        this.step(choices, method, false);
        if (this.age === 0) return undefined;
        if (registers.every(({ signal }, k) => values[signal] === state[k]))
          return { cycles: runOf(this.history), loopStart };
      }
    }
    return undefined;
  }

  private step(choices: readonly number[], method: string, archiving = true): void {
    const { stepper, monitor } = this;
    const { values } = stepper;
    stepper.settle(choices);
    this.cycles++;
    this.history = extended(this.history, choices);
    if (values[monitor.arrives]) this.arrive(this.history, method);
    this.age = values[monitor.continuing] ? this.age + 1 : 0;
    stepper.tick();
    if (archiving && this.history.length <= LONGEST_RUN) this.remember();
  }

  private remember(): void {
    const { stepper, monitor, history, age, recent } = this;
    const { values } = stepper;
    let key = mix(age + 1);
    for (const { signal } of monitor.circuit.registers)
      key = Math.imul(key ^ values[signal], 0x9e3779b1) + (key >>> 15);
    this.stale = this.archive.notice(mix(key)) ? 0 : this.stale + 1;
    if (this.stale > 0) return;
    const load = this.loads.reduce((sum, count) => sum + values[count], 0);
    this.archive.add(
      { state: stepper.state(), history, age, recent },
      Math.max(age, recent) + LOAD_WEIGHT * load,
    );
  }

  private arrive(history: History, method: string): void {
    const { record, age: latency } = this;
    this.recent = latency;
    if (!record || latency > record.latency) this.record = { latency, history, method, after: this.cycles };
    else if (latency === record.latency && history.length <= record.history.length)
      this.record = { ...record, history };
  }

  private restore({ state, history, age, recent }: Checkpoint): void {
    this.stepper.load(state);
    [this.history, this.age, this.recent, this.stale] = [history, age, recent, 0];
  }

  /** Cuts a stretch out, which also shortens the record's trace, or draws a few cycles anew. */
  private mutated(run: Run, mood: Mood): Run {
    const { random } = this;
    const at = random.below(run.length);
    if (random.chance(0.5)) return run.toSpliced(at, 1 + random.below(random.pick([2, 16, run.length - at])));
    const fresh = Array.from({ length: 1 + random.below(4) }, () =>
      draw(this.monitor.circuit.choices, mood, random),
    );
    return run.toSpliced(at, random.below(2) * fresh.length, ...fresh);
  }
}

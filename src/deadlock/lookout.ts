// Watches a simulation for the cycle in which it enters a trap.
import { TRUE } from '../circuit/circuit.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import { Random } from '../simulation/random.ts';
import type { Simulation, Snapshot } from '../simulation/simulation.ts';
import type { Job } from '../solver/job.ts';
import { unlessTooLarge } from './evidence.ts';
import { hasBit, observing, StateGraph } from './state-graph.ts';
import { deadChannels } from './story.ts';
import { type Thaw, TrapFinder } from './trap.ts';

/** Gate evaluations for one exploration. */
const EXPLORATION_WORK = 20_000_000;
const TRIAL_CYCLES = 64;

/** A deadlock that a run has reached. Plain data. */
export interface Jam {
  /** The state at the start of this cycle is the trap. */
  readonly cycle: number;
  /** The watched channels whose packet never transfers. */
  readonly stuck: readonly number[];
  /** Those, and the channels along which they wait. */
  readonly dead: readonly number[];
}

export class Lookout {
  private readonly interpreter: Interpreter;
  private built?: { readonly traps?: TrapFinder };
  /** For each channel, the cycles for which it has been seen to wait. */
  private waits: number[] = [];

  constructor(
    private readonly simulation: Simulation,
    /** A packet that has waited this long is worth an exploration. It grows each time that one finds nothing. */
    public patience = 1024,
  ) {
    this.interpreter = new Interpreter(simulation.fabric.circuit);
  }

  /** Runs up to `end`, or to the deadlock if there is one on the way. After a deadlock the meters are void. */
  async runTo(end: number, job: Job): Promise<Jam | undefined> {
    const { simulation } = this;
    // A packet that gets stuck in one slice waits throughout the next, and only then is the state looked at.
    let clear = simulation.snapshot();
    for (const stop of simulation.slicesTo(end)) {
      const before = simulation.snapshot();
      const longestWait = this.runSlice(stop);
      if ((longestWait > 0 || stop === end) && !this.allMoveSoon()) {
        if (this.thawed()) return this.bisect(clear);
        const explores = longestWait >= this.patience;
        if (explores) this.patience = 4 * longestWait;
        const jam = explores && (await this.explored(job));
        if (jam) return jam;
      }
      clear = before;
      await job.breathe();
    }
    return undefined;
  }

  /** Looks at the present state by thawing, and if that finds nothing by a brief exploration. */
  async inspect(job: Job): Promise<Jam | undefined> {
    return this.allMoveSoon() ? undefined : (this.thawed() ?? (await this.explored(job)));
  }

  /** Returns how long a watched channel has waited, counting whole slices only. */
  private runSlice(stop: number): number {
    const { simulation } = this;
    const { netlist, edges } = simulation.fabric;
    const [cycles, before] = [stop - simulation.cycle, simulation.counts()];
    simulation.runTo(stop);
    this.waits = simulation.counts().map(({ transfers, blocked }, k) => {
      // A slow clock may have no edge in the slice, and an offer shows only on one.
      const mayOffer = edges[k] !== TRUE || blocked - before[k].blocked === cycles;
      const waited = netlist.channels[k].watched && mayOffer && transfers === before[k].transfers;
      return waited ? (this.waits[k] ?? 0) + cycles : 0;
    });
    return this.waits.reduce((a, b) => Math.max(a, b), 0);
  }

  /** The quick way to clear a state: a short random continuation in which each waiting packet moves. */
  private allMoveSoon(): boolean {
    const { interpreter, simulation } = this;
    const { circuit, channels, edges } = simulation.fabric;
    const { values } = interpreter;
    const random = new Random(1);
    let waiting = this.watched();
    interpreter.load(simulation.state);
    for (let cycle = 0; cycle < TRIAL_CYCLES && waiting.length > 0; cycle++) {
      interpreter.settle(circuit.choices.map(({ range }) => random.below(range)));
      waiting = waiting.filter(
        (k) => !values[edges[k]] || (values[channels[k].irdy] && !values[channels[k].trdy]),
      );
      interpreter.tick();
    }
    return waiting.length === 0;
  }

  private watched(): number[] {
    return this.simulation.fabric.netlist.channels.filter(({ watched }) => watched).map(({ index }) => index);
  }

  private thaw(): Thaw | undefined {
    const { fabric, state } = this.simulation;
    this.built ??= { traps: unlessTooLarge(() => new TrapFinder(fabric)) };
    this.interpreter.load(state);
    return unlessTooLarge(() => this.built?.traps?.thaw(this.interpreter.values));
  }

  private thawed(): Jam | undefined {
    const thaw = this.thaw();
    const stuck = thaw?.stuck() ?? [];
    if (!thaw || stuck.length === 0) return undefined;
    return { cycle: this.simulation.cycle, stuck, dead: deadChannels(thaw, stuck) };
  }

  /** The simulation is in a trap now. This takes it back to the first cycle since `before` in which it was. */
  private bisect(before: Snapshot): Jam | undefined {
    const { simulation } = this;
    let [clear, trapped] = [before, simulation.snapshot()];
    simulation.restore(before);
    if (this.thawed()) trapped = before;
    while (trapped.cycle - clear.cycle > 1) {
      simulation.restore(clear);
      simulation.runTo(Math.floor((clear.cycle + trapped.cycle) / 2));
      if (this.thawed()) trapped = simulation.snapshot();
      else clear = simulation.snapshot();
    }
    simulation.restore(trapped);
    return this.thawed();
  }

  /** Finds the channels that are blocked on every edge of their clock that can follow. */
  private async explored(job: Job): Promise<Jam | undefined> {
    const { fabric, state, cycle } = this.simulation;
    const { channels, edges } = fabric;
    const watched = this.watched();
    const { circuit, observed } = observing(fabric.circuit, (c) =>
      watched.map((k) => c.or(c.not(edges[k]), c.and(channels[k].irdy, c.not(channels[k].trdy)))),
    );
    const graph = new StateGraph(circuit, observed, state);
    await graph.explore(job, EXPLORATION_WORK);
    const stuck = graph.complete
      ? watched.filter((_, k) => graph.labels.every((label) => hasBit(label, k)))
      : [];
    return stuck.length > 0 ? { cycle, stuck, dead: stuck } : undefined;
  }
}

/** No deadlock stops the first `unwatched` cycles. */
export async function runWatched(
  simulation: Simulation,
  unwatched: number,
  cycles: number,
  job: Job,
): Promise<Jam | undefined> {
  await simulation.advanceTo(unwatched, job);
  const lookout = new Lookout(simulation);
  const jam = await lookout.runTo(cycles, job);
  if (!jam) return lookout.inspect(job);
  simulation.reset();
  await simulation.advanceTo(jam.cycle, job);
  return jam;
}

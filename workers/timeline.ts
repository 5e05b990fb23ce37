// The run that the page shows, kept in a worker: any cycle of it, its waveforms, its statistics and its files.
import { type Jam, Lookout } from '../src/deadlock/lookout.ts';
import type { Diagram } from '../src/document/diagram.ts';
import { type Recording, record } from '../src/formats/waveforms/recording.ts';
import { LimitError } from '../src/language/errors.ts';
import { netlistOf } from '../src/netlist/elaborate.ts';
import { lower } from '../src/netlist/lower.ts';
import { globalScope } from '../src/netlist/names.ts';
import { compileCondition } from '../src/simulation/condition.ts';
import { type Decision, decisionsOf } from '../src/simulation/decisions.ts';
import { follow, type Spot, type Whereabouts } from '../src/simulation/following.ts';
import { type Frame, frameOf } from '../src/simulation/frame.ts';
import { History } from '../src/simulation/history.ts';
import { Simulation } from '../src/simulation/simulation.ts';
import {
  type Bottleneck,
  bottleneckOf,
  type Statistics,
  sinkChannels,
  trafficChannels,
} from '../src/simulation/statistics.ts';
import { partingOf, type Steering } from '../src/simulation/steering.ts';
import type { Trace } from '../src/simulation/trace.ts';
import { readTrace } from '../src/simulation/trace-file.ts';
import { type Wave, wavesOf } from '../src/simulation/waves.ts';
import type { Job } from '../src/solver/job.ts';

/** Open-ended work answers after this long, so that the page can show how far it has come. */
const MILLISECONDS_A_TURN = 80;
/** A user who steers by hand should not have to wait long to be told of a deadlock. */
const PATIENCE = 8;
const MAX_FOLLOWED_CYCLES = 5000;
const MAX_FILE_CHARACTERS = 50_000_000;

export interface RunSettings {
  readonly seed: number;
  readonly eager: boolean;
}

export interface Destination {
  readonly cycle: number;
  /** Runs on from `cycle` for one turn, and stops early once this condition holds. It may be empty. */
  readonly onUntil?: string;
  readonly followed?: Spot & { readonly cycle: number };
}

export interface Moment {
  /** Short of the destination if a deadlock came to light on the way. */
  readonly cycle: number;
  readonly frame: Frame;
  readonly decisions: readonly Decision[];
  /** The run's deadlock, if one is known, whether it lies before this cycle or after. */
  readonly jam?: Jam;
  readonly conditionHolds: boolean;
  readonly whereabouts?: Whereabouts;
}

export interface WaveWindow {
  readonly channels: readonly number[];
  readonly parts: readonly number[];
  readonly from: number;
  readonly end: number;
}

/** -1 stands for no value. */
export type WaveSamples = Pick<Wave, 'owner' | 'field' | 'index' | 'max'> & { readonly samples: number[] };

export interface Report extends Statistics {
  readonly traffic: ReadonlySet<number>;
  readonly bottleneck?: Bottleneck;
}

export class Timeline {
  private readonly simulation: Simulation;
  private readonly history: History;
  private readonly lookout: Lookout;
  /** The same run again with every meter, which is compiled only when statistics are wanted. */
  private metered?: Simulation;
  /** The lookout has seen the run up to here. */
  private watched = 0;
  private jam?: Jam;

  constructor(
    private readonly diagram: Diagram,
    private readonly settings: RunSettings,
  ) {
    this.simulation = new Simulation(lower(netlistOf(diagram)), { ...settings, steerable: true });
    this.history = new History(this.simulation);
    this.lookout = new Lookout(this.simulation, PATIENCE);
  }

  steer(steering: Steering): void {
    const parting = partingOf(this.simulation.steering, steering);
    this.simulation.steering = steering;
    this.history.forgetAfter(parting);
    this.watched = Math.min(this.watched, parting);
    this.lookout.patience = PATIENCE;
    if (this.jam && this.jam.cycle > parting) this.jam = undefined;
    if (this.metered && this.metered.cycle > parting) this.metered.reset();
  }

  async moment({ cycle: wanted, onUntil, followed }: Destination, job: Job): Promise<Moment> {
    const { simulation, history } = this;
    const found = onUntil ? this.search(onUntil, wanted) : undefined;
    const cycle = await (onUntil === '' ? this.runOn(wanted, job) : this.reach(found?.cycle ?? wanted, job));
    const followable = followed && cycle >= followed.cycle && cycle - followed.cycle <= MAX_FOLLOWED_CYCLES;
    const whereabouts = followable
      ? follow(
          simulation.rig,
          followed,
          followed.cycle,
          simulation.signals(history.visit(followed.cycle), cycle + 1),
        )
      : undefined;
    const [values] = simulation.signals(history.visit(cycle), cycle + 1);
    return {
      cycle,
      frame: frameOf(simulation.rig, values),
      decisions: decisionsOf(simulation.rig, values),
      jam: this.jam,
      conditionHolds: found?.holds === true && found.cycle === cycle,
      whereabouts,
    };
  }

  waves({ channels, parts, from, end }: WaveWindow): WaveSamples[] {
    const shown = wavesOf(this.simulation.rig).filter(({ field, index }) =>
      (field === 'occupancy' || field === 'state' ? parts : channels).includes(index),
    );
    const samples = shown.map((): number[] => []);
    for (const values of this.simulation.signals(this.history.visit(from), end))
      for (const [k, { signal, valid }] of shown.entries())
        samples[k].push(values[valid] ? values[signal] : -1);
    return shown.map(({ owner, field, index, max }, k) => ({
      owner,
      field,
      index,
      max,
      samples: samples[k],
    }));
  }

  /** Of the first `cycles` cycles, or of as many as one turn gets through. */
  report(cycles: number): Report {
    const { fabric, steering } = this.simulation;
    const { netlist } = fabric;
    this.metered ??= new Simulation(fabric, {
      ...this.settings,
      steerable: true,
      occupancy: true,
      timed: sinkChannels(netlist),
    });
    const { metered } = this;
    metered.steering = steering;
    if (metered.cycle > cycles) metered.reset();
    const isOver = turn();
    for (const stop of metered.slicesTo(cycles)) {
      metered.runTo(stop);
      if (isOver()) break;
    }
    const statistics = metered.statistics();
    return {
      ...statistics,
      traffic: trafficChannels(netlist),
      bottleneck: bottleneckOf(netlist, statistics),
    };
  }

  file({ kind, cycles, title }: { kind: Recording; cycles: number; title: string }): string {
    let text = '';
    for (const piece of record(kind, this.simulation, cycles, title)) {
      text += piece;
      if (text.length > MAX_FILE_CHARACTERS)
        throw new LimitError(
          `${cycles} cycles are too many to export from the page. Use garland sim --${kind}.`,
        );
    }
    return text;
  }

  trace(text: string): Trace {
    return readTrace(this.simulation.fabric, text);
  }

  /** Returns `cycle`, or that of a deadlock which is found on the way there. */
  private async reach(cycle: number, job: Job, isOver = (): boolean => false): Promise<number> {
    const { simulation, history } = this;
    if (cycle <= this.watched) return cycle;
    history.visit(this.watched);
    for (const stop of simulation.slicesTo(cycle)) {
      const found = this.jam ? await simulation.advanceTo(stop, job) : await this.lookout.runTo(stop, job);
      this.watched = history.remember().cycle;
      if (found) this.jam = found;
      if (found || isOver()) break;
    }
    return this.watched;
  }

  private async runOn(from: number, job: Job): Promise<number> {
    if (this.jam && this.jam.cycle > from) return this.jam.cycle;
    return await this.reach(Number.MAX_SAFE_INTEGER, job, turn());
  }

  private search(text: string, from: number): { cycle: number; holds: boolean } {
    const { simulation } = this;
    const condition = compileCondition(text, simulation.rig, globalScope(this.diagram).scope);
    const end = this.jam && this.jam.cycle > from ? this.jam.cycle : Number.POSITIVE_INFINITY;
    const isOver = turn();
    let cycle = from;
    for (const values of simulation.signals(this.history.visit(from + 1), end + 1)) {
      if (condition(values, ++cycle)) return { cycle, holds: true };
      if (cycle % 64 === 0 && isOver()) break;
    }
    return { cycle, holds: false };
  }
}

function turn(): () => boolean {
  const end = performance.now() + MILLISECONDS_A_TURN;
  return () => performance.now() > end;
}

// Judges a diagram against a task. The task's own parts pin the traffic, so that removing it cannot pass.
import { checkAssertions } from '../deadlock/assertions.ts';
import { checkNetlist } from '../deadlock/portfolio.ts';
import { Problem } from '../deadlock/problem.ts';
import type { Verdict } from '../deadlock/verdict.ts';
import type { Diagram } from '../document/diagram.ts';
import { sameMeaning } from '../document/meaning.ts';
import { InputError } from '../language/errors.ts';
import { keyOf, show, TOKEN } from '../language/values.ts';
import { elaborate, netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import type { Netlist, NetPart } from '../netlist/netlist.ts';
import { Simulation } from '../simulation/simulation.ts';
import type { Job } from '../solver/job.ts';
import type { DiagramAim } from './claims.ts';
import { type Finding, failed, MET } from './requirement.ts';
import { type DiagramTask, namedParts } from './task.ts';
import { partAt, withSettings, withWatchesOf } from './variants.ts';

const CYCLES_TO_SETTLE = 1000;
const CYCLES_TO_MEASURE = 6000;
/** What the ends of the measurement can cut off. */
const RATE_TOLERANCE = 0.002;
const RUNS = 8;
const CYCLES_A_RUN = 2000;

const keyOfPart = ({ place }: NetPart): string => JSON.stringify([...place.path, place.id]);
const isEnd = ({ behaviour: { role } }: NetPart): boolean => role === 'source' || role === 'sink';

export class DiagramJudge implements Record<DiagramAim, () => Finding | Promise<Finding>> {
  private readonly start: Netlist;
  private readonly answer: Diagram;
  /** The parts of the start that must stay. */
  private readonly pinned: readonly NetPart[];
  /** Set by `intact`, without which nothing else is judged. */
  private netlist!: Netlist;

  constructor(
    private readonly task: DiagramTask,
    answer: Diagram,
    private readonly job: Job,
  ) {
    const { netlist, diagnostics } = elaborate(task.start);
    if (!netlist) throw new InputError(`The task's own diagram has an error. ${diagnostics[0].message}`);
    const named = namedParts(task.goals);
    this.start = netlist;
    this.pinned = netlist.parts.filter(
      (part) => isEnd(part) || named.includes(part.place.path[0] ?? part.place.id),
    );
    this.answer = withWatchesOf(task.start, answer);
  }

  intact(): Finding {
    const { netlist, diagnostics } = elaborate(this.answer);
    if (!netlist) return failed(diagnostics[0].message);
    this.netlist = netlist;
    for (const part of this.pinned) {
      const twin = this.twinOf(part);
      if (twin?.kind !== part.kind) return failed(`"${part.name}" is gone.`);
      const adjustable = this.task.goals.adjust.includes(part.place.path[0] ?? part.place.id);
      if (!adjustable && !this.isUnchanged(part, twin)) return failed(`"${part.name}" has been changed.`);
    }
    return this.additions();
  }

  /** Each pinned part must be seen to pass every colour that can reach it in the task's diagram. */
  async traffic(): Promise<Finding> {
    const { start, netlist } = this;
    const wanted = this.pinned.flatMap((part) => {
      const twin = this.twinOf(part) as NetPart;
      const [own, theirs] = [part, twin].map(({ inputs, outputs }) => (inputs.length > 0 ? inputs : outputs));
      const values = own
        .flatMap((channel) => start.channels[channel].colours)
        .map((colour) => start.palette[colour]);
      return values.map((value) => ({ part, channels: theirs, value, key: keyOf(value) }));
    });
    const keys = netlist.palette.map(keyOf);
    const simulation = new Simulation(lower(netlist));
    const { transfers, channels } = simulation.rig;
    let missing = wanted;
    for (let seed = 1; seed <= RUNS && missing.length > 0; seed++) {
      simulation.reset(seed);
      const seen = new Map(
        missing.flatMap((want) => want.channels).map((channel) => [channel, new Set<string>()]),
      );
      for (const values of simulation.signals(simulation.start, CYCLES_A_RUN + 10 * wanted.length)) {
        for (const [channel, passed] of seen)
          if (values[transfers[channel]]) passed.add(keys[values[channels[channel].data]]);
      }
      missing = missing.filter((want) => !want.channels.some((channel) => seen.get(channel)?.has(want.key)));
      await this.job.breathe();
    }
    return missing.length === 0
      ? MET
      : failed(`In simulation, "${missing[0].part.name}" passes no ${show(missing[0].value)}.`);
  }

  async free(): Promise<Finding> {
    return findingOf(await checkNetlist(this.netlist, this.job));
  }

  slots(): Finding {
    const slots = this.netlist.parts.reduce((sum, part) => sum + sizeOf(part), 0);
    return slots <= (this.task.goals.slots ?? slots) ? MET : failed(`They have ${slots}.`);
  }

  async throughput(): Promise<Finding> {
    const { part = '', rate = 0 } = this.task.goals.throughput ?? {};
    const simulation = new Simulation(lower(this.netlist), { eager: true });
    await simulation.advanceTo(CYCLES_TO_SETTLE, this.job);
    simulation.restore(simulation.snapshot());
    await simulation.advanceTo(CYCLES_TO_SETTLE + CYCLES_TO_MEASURE, this.job);
    const measured = simulation.counts()[topPart(this.netlist, part).inputs[0]].transfers / CYCLES_TO_MEASURE;
    return measured >= rate - RATE_TOLERANCE ? MET : failed(`It gets ${measured.toFixed(2)} a cycle.`);
  }

  async neverBlocks(): Promise<Finding> {
    const [entry] = topPart(this.netlist, this.task.goals.neverBlocks ?? '').inputs;
    const channels = this.netlist.channels.map((channel) => ({
      ...channel,
      neverBlocks: channel.index === entry,
      always: [],
    }));
    const [outcome] = await checkAssertions(new Problem({ ...this.netlist, channels }), {
      ...this.job,
      report: () => {},
    });
    if (outcome.status === 'violated')
      return failed(`A packet can wait there in cycle ${outcome.trace.cycles.length - 1}.`);
    return outcome.status === 'proved' ? MET : { status: 'unknown', detail: outcome.reason };
  }

  async isolation(): Promise<Finding> {
    const { source = '', sink = '' } = this.task.goals.isolation ?? {};
    const dead = { mode: 'dead', service: undefined, maxDelay: undefined };
    const stalled = netlistOf(withSettings(this.answer, [{ path: [], id: sink }], dead));
    const [exit] = topPart(stalled, source).outputs;
    const channels = stalled.channels.map((channel) => ({ ...channel, watched: channel.index === exit }));
    return findingOf(await checkNetlist({ ...stalled, channels }, this.job));
  }

  /** A new source or sink may only deal in tokens, as those of a credit counter do. */
  private additions(): Finding {
    const { parts, channels, palette } = this.netlist;
    const known = new Set(this.pinned.map(keyOfPart));
    const added = parts.filter((part) => isEnd(part) && !known.has(keyOfPart(part)));
    const carriesTraffic = ({ inputs, outputs }: NetPart): boolean =>
      this.start.palette.every((value) => value === TOKEN) ||
      channels[inputs[0] ?? outputs[0]].colours.some((colour) => palette[colour] !== TOKEN);
    const stray = added.find(carriesTraffic);
    if (stray) return failed(`"${stray.name}" is a new ${stray.kind} of traffic.`);
    if (added.length === 0) return MET;
    const [before, after] = [this.task.start, this.answer].map((diagram) => fedSinks(diagram, this.pinned));
    const forged = after.find(
      (sink) => known.has(keyOfPart(sink)) && !before.map(keyOfPart).includes(keyOfPart(sink)),
    );
    return forged ? failed(`"${forged.name}" can get packets that no source of the task has sent.`) : MET;
  }

  private twinOf(part: NetPart): NetPart | undefined {
    return this.netlist.parts.find((other) => keyOfPart(other) === keyOfPart(part));
  }

  /** The settings may name parameters and domains, so the size and clocks that they come to are compared too. */
  private isUnchanged(part: NetPart, twin: NetPart): boolean {
    const alone = (diagram: Diagram): Diagram => {
      const drawn = partAt(diagram, part.place);
      return {
        ...this.task.start,
        sheets: [{ ...this.task.start.sheets[0], parts: [{ ...drawn, name: undefined }] }],
      };
    };
    return (
      clocksOf(this.start, part) === clocksOf(this.netlist, twin) &&
      sizeOf(part) === sizeOf(twin) &&
      part.initial.length === twin.initial.length &&
      sameMeaning(alone(this.task.start), alone(this.answer))
    );
  }
}

function sizeOf({ behaviour }: NetPart): number {
  return behaviour.role === 'queue' ? behaviour.size : 0;
}

function clocksOf({ channels }: Netlist, { inputs, outputs }: NetPart): string {
  return [...inputs, ...outputs]
    .map((k) => `${channels[k].domain.period}+${channels[k].domain.phase}`)
    .join();
}

function topPart({ parts }: Netlist, id: string): NetPart {
  return parts.find(({ place }) => place.path.length === 0 && place.id === id) as NetPart;
}

function findingOf(verdict: Verdict): Finding {
  if (verdict.verdict === 'deadlock')
    return failed(`A packet can wait for ever on "${verdict.stuck[0].name}".`);
  return verdict.verdict === 'unknown' ? { status: 'unknown', detail: verdict.reason } : MET;
}

/** The sinks that something can still reach when the task's sources send nothing. */
function fedSinks(diagram: Diagram, pinned: readonly NetPart[]): NetPart[] {
  const senders = pinned.filter(({ behaviour }) => behaviour.role === 'source' && !behaviour.patient);
  const { parts, channels } = netlistOf(
    withSettings(
      diagram,
      senders.map(({ place }) => place),
      { where: 'false' },
    ),
  );
  return parts.filter(({ kind, inputs }) => kind === 'sink' && channels[inputs[0]].colours.length > 0);
}

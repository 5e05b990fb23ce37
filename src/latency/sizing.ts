// Finds the smallest queues that keep a fabric free of deadlock, and within a latency limit.
// Neither property is monotonic in a queue's size, so every proposal is judged and none is inferred.
import type { PartRef } from '../deadlock/verdict.ts';
import type { Diagram } from '../document/diagram.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import type { Job } from '../solver/job.ts';
import { assuming } from './assumptions.ts';
import { type Dial, sizeDials, type Turn, turned } from './dials.ts';
import { routeOf } from './route.ts';
import { type Judgement, judge, type LatencyLimit } from './trial.ts';

/** `total`: every sizing with fewer slots fails. `each`: it fails if any one size is lowered, by any amount. */
export type Minimality = 'total' | 'each' | 'unproved';

export interface Sized {
  readonly found: true;
  /** The slots of every queue, before and after. */
  readonly queues: readonly (PartRef & { readonly before: number; readonly after: number })[];
  readonly turns: readonly Turn[];
  readonly minimality: Minimality;
  /** Whether some queues can only change together. */
  readonly tied: boolean;
}

export interface Unsized {
  readonly found: false;
  /** What is wrong with the sizes as drawn. */
  readonly reason: string;
  /** Whether every sizing that was tried was shown to fail. */
  readonly decided: boolean;
}

export type Sizing = Sized | Unsized;

/** A value for each dial. */
type Values = readonly number[];

const GROWN_SIZES = [2, 3, 4, 6, 8, 16];
const MAX_ENUMERATED = 300;

export async function smallestSizes(
  diagram: Diagram,
  job: Job<Sizing>,
  limit?: LatencyLimit,
): Promise<Sizing> {
  // A faulty question is the user's error, and must not pass for a failure of every sizing.
  if (limit) routeOf(netlistOf(assuming(diagram, limit.assumptions ?? {})), limit.question);
  const sizer = new Sizer(diagram, job, limit);
  const start = await sizer.firstPassing(sizer.openings());
  if (!start) return sizer.failure();
  const local = await sizer.descend(start);
  const smaller = sizer.smallerThan(local);
  if (!smaller) return sizer.offer(local, sizer.minimality(sizer.lowerings(local), 'each'));
  const best = (await sizer.firstPassing(smaller)) ?? local;
  const overall = sizer.minimality(sizer.smallerThan(best) ?? [], 'total');
  return sizer.offer(best, overall === 'total' ? overall : sizer.minimality(sizer.lowerings(best), 'each'));
}

class Sizer {
  private readonly dials: readonly Dial[];
  private readonly drawn: Values;
  private readonly judged = new Map<string, Judgement>();

  constructor(
    private readonly diagram: Diagram,
    private readonly job: Job<Sizing>,
    private readonly limit?: LatencyLimit,
  ) {
    this.dials = sizeDials(diagram, netlistOf(diagram));
    this.drawn = this.dials.map(({ value }) => value);
  }

  /** The least sizes, those drawn, and then others that might pass where those fail. */
  *openings(): Generator<Values> {
    const { dials, drawn } = this;
    yield dials.map(({ least }) => least);
    yield drawn;
    for (const size of GROWN_SIZES) {
      yield dials.map(({ least }) => Math.max(least, size));
      yield drawn.map((value) => Math.max(value, size));
    }
    yield* this.lowerings(drawn);
    for (const step of [1, 2, 4]) for (const [k, value] of drawn.entries()) yield drawn.with(k, value + step);
  }

  /** Every way to lower one size. */
  *lowerings(values: Values, only?: number): Generator<Values> {
    for (const k of only === undefined ? values.keys() : [only]) {
      for (let value = this.dials[k].least; value < values[k]; value++) yield values.with(k, value);
    }
  }

  /** Lowers one size after another, until none will go. */
  async descend(start: Values): Promise<Values> {
    let values = start;
    for (let k = 0, unchanged = 0; unchanged < values.length; k = (k + 1) % values.length) {
      const lowered = await this.firstPassing(this.lowerings(values, k));
      unchanged = lowered ? 1 : unchanged + 1;
      values = lowered ?? values;
    }
    return values;
  }

  /** All sizings with fewer slots, the smallest first, unless there are too many. */
  smallerThan(values: Values): Values[] | undefined {
    const limit = this.slots(values);
    const found: Values[] = [this.dials.map(({ least }) => least)].filter(
      (least) => this.slots(least) < limit,
    );
    for (const k of values.keys()) {
      for (const smaller of found) {
        const next = smaller.with(k, smaller[k] + 1);
        if (this.slots(next) < limit && found.push(next) > MAX_ENUMERATED) return undefined;
      }
    }
    return found.sort((a, b) => this.slots(a) - this.slots(b));
  }

  async firstPassing(candidates: Iterable<Values>): Promise<Values | undefined> {
    for (const values of candidates) {
      const key = values.join();
      const judgement =
        this.judged.get(key) ?? (await judge(turned(this.diagram, this.turns(values)), this.job, this.limit));
      this.judged.set(key, judgement);
      const passes = judgement.outcome === 'passes';
      this.job.report({
        message: `Checked ${this.judged.size} sizings`,
        partial: passes ? this.offer(values, 'unproved') : undefined,
      });
      if (passes) return values;
    }
    return undefined;
  }

  minimality(rivals: Iterable<Values>, sense: Minimality): Minimality {
    return [...rivals].every((values) => this.judged.get(values.join())?.outcome === 'fails')
      ? sense
      : 'unproved';
  }

  offer(values: Values, minimality: Minimality): Sized {
    const turns = this.turns(values);
    const [before, after] = [this.diagram, turned(this.diagram, turns)].map(
      (diagram) => netlistOf(diagram).parts,
    );
    const queues = before.flatMap(({ name, place, behaviour }, k) => {
      const changed = after[k].behaviour;
      return behaviour.role === 'queue' && changed.role === 'queue'
        ? [{ name, place, before: behaviour.size, after: changed.size }]
        : [];
    });
    return {
      found: true,
      queues,
      turns,
      minimality,
      tied: this.dials.some((dial) => dial.queues.length > 1),
    };
  }

  failure(): Unsized {
    const drawn = this.judged.get(this.drawn.join());
    const decided = [...this.judged.values()].every(({ outcome }) => outcome === 'fails');
    return { found: false, reason: drawn && 'reason' in drawn ? drawn.reason : '', decided };
  }

  private turns(values: Values): Turn[] {
    return this.dials.flatMap((dial, k) => (values[k] === dial.value ? [] : [{ dial, value: values[k] }]));
  }

  private slots(values: Values): number {
    return values.reduce((sum, value, k) => sum + value * this.dials[k].queues.length, 0);
  }
}

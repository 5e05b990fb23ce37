// IC3 (Bradley, "SAT-based model checking without unrolling") over bounds on registers.
// The lemmas hold in every frame, so it need learn only what counting does not show.
import type { Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { type Solver, withSolver } from '../solver/solver.ts';
import { all, type Bool, implies, lessOrEqual, not, num } from '../solver/terms.ts';
import type { Safety } from './safety.ts';
import { Cycle } from './unrolling.ts';

/** A register is at least, or at most, some value. */
interface Bound {
  readonly register: number;
  readonly side: 'least' | 'most';
  readonly value: number;
}

type Cube = readonly Bound[];

/** A state from which these choices lead to a bad cycle. */
interface Lead {
  readonly cube: Cube;
  readonly cycles: readonly (readonly number[])[];
}

export type Reachability =
  /** No reachable state is in any of the cubes, and `lemmas` are the positions of those that were needed. */
  | { readonly safe: true; readonly excluded: readonly Cube[]; readonly lemmas: readonly number[] }
  | { readonly safe: false; readonly trace: Trace };

export async function ic3(safety: Safety, job: Job): Promise<Reachability> {
  const z3 = await job.z3();
  return withSolver(z3, { cores: true }, (steps) =>
    withSolver(z3, { cores: true }, (ends) =>
      new Ic3(safety, new Frames(steps, safety), new Frames(ends, safety), job).run(),
    ),
  );
}

export function outside(cubes: readonly Cube[], cycle: Cycle): Bool {
  return all(cubes.map((cube) => not(inside(cube, cycle))));
}

function inside(cube: Cube, cycle: Cycle): Bool {
  return all(cube.map((bound) => boundTerm(bound, cycle)));
}

function boundTerm({ register, side, value }: Bound, cycle: Cycle): Bool {
  const { signal } = cycle.circuit.registers[register];
  if (cycle.circuit.gates[signal].max === 1) return cycle.is(signal, value);
  return side === 'least'
    ? lessOrEqual(num(value), cycle.number(signal))
    : lessOrEqual(cycle.number(signal), num(value));
}

/** One solver's copy of the frames. Frame 0 is the initial state. */
class Frames {
  readonly cycle: Cycle;
  readonly lemmas: Bool[];
  private readonly levels: Bool[] = [];

  constructor(
    readonly solver: Solver,
    safety: Safety,
  ) {
    this.cycle = Cycle.arbitrary(solver, safety.circuit);
    this.lemmas = safety.lemmas(this.cycle).map((lemma) => {
      const guard = solver.bool('lemma');
      solver.assert(implies(guard, lemma));
      return guard;
    });
    const initial = safety.circuit.registers.map(({ signal, initial }) => this.cycle.is(signal, initial));
    solver.assert(implies(this.level(0), all(initial)));
  }

  assume(level: number): Bool[] {
    return [this.level(level), ...this.lemmas];
  }

  exclude(cube: Cube, level: number): void {
    this.solver.assert(implies(this.level(level), not(inside(cube, this.cycle))));
  }

  private level(level: number): Bool {
    while (this.levels.length <= level) {
      const below = this.levels.at(-1);
      const frame = this.solver.bool('frame');
      this.levels.push(frame);
      if (below) this.solver.assert(implies(below, frame));
    }
    return this.levels[level];
  }
}

class Ic3 {
  /** For each level, the cubes that are excluded up to it and no further. */
  private readonly excluded: Cube[][] = [[]];
  private readonly next: Cycle;
  private readonly nextBounds = new Map<string, Bool>();
  private readonly usedLemmas = new Set<number>();

  constructor(
    private readonly safety: Safety,
    private readonly steps: Frames,
    private readonly ends: Frames,
    private readonly job: Job,
  ) {
    this.next = steps.cycle.next();
    ends.solver.assert(safety.bad(ends.solver, ends.cycle));
  }

  async run(): Promise<Reachability> {
    const { ends, excluded } = this;
    for (let top = 0; ; top++) {
      excluded.push([]);
      while (!(await this.refutes(ends, ends.assume(top)))) {
        const trace = await this.block(this.leadFrom(ends, []), top);
        if (trace) return { safe: false, trace };
      }
      for (let level = 1; level <= top; level++) {
        for (const cube of excluded[level].splice(0)) {
          if (await this.unreachableCore(cube, level + 1)) this.exclude(cube, level + 1);
          else excluded[level].push(cube);
        }
        if (excluded[level].length === 0)
          return { safe: true, excluded: excluded.slice(level).flat(), lemmas: [...this.usedLemmas] };
      }
    }
  }

  /** Excludes a state from a frame, and first all that lead to it. Returns a trace if the initial state does. */
  private async block(lead: Lead, level: number): Promise<Trace | undefined> {
    if (this.hasInitial(lead.cube)) return { cycles: lead.cycles };
    for (;;) {
      const core = await this.unreachableCore(lead.cube, level);
      if (core) {
        const cube = await this.generalise(core, level);
        let highest = level;
        while (highest + 1 < this.excluded.length && (await this.unreachableCore(cube, highest + 1)))
          highest++;
        this.exclude(cube, highest);
        return undefined;
      }
      const trace = await this.block(this.leadFrom(this.steps, lead.cycles), level - 1);
      if (trace) return trace;
    }
  }

  private async generalise(start: Cube, level: number): Promise<Cube> {
    let cube = start;
    for (const bound of start) {
      const wider = cube.filter((other) => other !== bound);
      if (wider.length < cube.length && !this.hasInitial(wider))
        cube = (await this.unreachableCore(wider, level)) ?? cube;
    }
    return cube;
  }

  /** If no state of the frame below, outside the cube, leads into it: the bounds that were needed for that. */
  private async unreachableCore(cube: Cube, level: number): Promise<Cube | undefined> {
    const { solver, cycle } = this.steps;
    const arrivals = cube.map((bound) => this.nextBound(bound));
    const away = solver.bool('away');
    solver.assert(implies(away, not(inside(cube, cycle))));
    const core = await this.refutes(this.steps, [...this.steps.assume(level - 1), away, ...arrivals]);
    if (!core) return undefined;
    solver.assert(not(away));
    const needed = cube.filter((_, k) => core.has(arrivals[k]));
    return this.hasInitial(needed)
      ? [...needed, cube.find((bound) => !this.hasInitial([bound])) as Bound]
      : needed;
  }

  private async refutes(
    { solver, lemmas }: Frames,
    assumptions: readonly Bool[],
  ): Promise<Set<Bool> | undefined> {
    if ((await solver.decide(assumptions, this.job)) === 'sat') return undefined;
    const core = solver.core();
    for (const [k, lemma] of lemmas.entries()) if (core.has(lemma)) this.usedLemmas.add(k);
    return core;
  }

  private nextBound(bound: Bound): Bool {
    const key = `${bound.register} ${bound.side} ${bound.value}`;
    let literal = this.nextBounds.get(key);
    if (!literal) {
      literal = this.steps.solver.bool('next');
      this.steps.solver.assert(implies(literal, boundTerm(bound, this.next)));
      this.nextBounds.set(key, literal);
    }
    return literal;
  }

  private leadFrom({ cycle }: Frames, rest: Lead['cycles']): Lead {
    const { registers, gates } = this.safety.circuit;
    const cube = cycle
      .state()
      .flatMap((value, register): Bound[] => [
        ...(value > 0 ? [{ register, side: 'least' as const, value }] : []),
        ...(value < gates[registers[register].signal].max
          ? [{ register, side: 'most' as const, value }]
          : []),
      ]);
    return { cube, cycles: [cycle.choices(), ...rest] };
  }

  private hasInitial(cube: Cube): boolean {
    return cube.every(({ register, side, value }) => {
      const { initial } = this.safety.circuit.registers[register];
      return side === 'least' ? initial >= value : initial <= value;
    });
  }

  private exclude(cube: Cube, level: number): void {
    this.excluded[level].push(cube);
    for (const frames of [this.steps, this.ends]) frames.exclude(cube, level);
  }
}

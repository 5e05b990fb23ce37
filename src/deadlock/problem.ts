// What the engines share: one netlist, and what is derived from it, each part built on first use.
import type { Choice } from '../circuit/circuit.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import { append } from '../language/multimap.ts';
import { type Fabric, lower } from '../netlist/lower.ts';
import { type Netlist, offeredColours } from '../netlist/netlist.ts';
import { replay, type Trace } from '../simulation/trace.ts';
import type { Job } from '../solver/job.ts';
import { drainingChannels } from './draining.ts';
import { type Grouping, groupColours } from './grouping.ts';
import { flowInvariants, type Invariant } from './invariants.ts';
import { FiringModel } from './needs.ts';
import { TrapFinder } from './trap.ts';
import type { Verdict } from './verdict.ts';

/** An engine that cannot settle the question answers `unknown`, and the others go on. */
export type Engine = (problem: Problem, job: Job) => Promise<Verdict>;

export interface ProblemOptions {
  /** Whether proofs carry their SMT-LIB scripts, which can be large. */
  readonly obligations?: boolean;
}

/** Engines work on the netlist with its colours grouped, and `restore` brings their traces back. */
export class Problem {
  private readonly built: {
    grouping?: Grouping;
    fabric?: Fabric;
    originalFabric?: Fabric;
    model?: FiringModel;
    invariants?: Invariant[];
    draining?: boolean[];
  } = {};

  constructor(
    readonly original: Netlist,
    readonly options: ProblemOptions = {},
  ) {}

  get netlist(): Netlist {
    return this.grouping.netlist;
  }

  get fabric(): Fabric {
    this.built.fabric ??= lower(this.netlist);
    return this.built.fabric;
  }

  get model(): FiringModel {
    this.built.model ??= new FiringModel(this.netlist);
    return this.built.model;
  }

  get traps(): TrapFinder {
    return new TrapFinder(this.fabric, this.model);
  }

  get invariants(): readonly Invariant[] {
    this.built.invariants ??= flowInvariants(this.model);
    return this.built.invariants;
  }

  get draining(): readonly boolean[] {
    this.built.draining ??= drainingChannels(this.original);
    return this.built.draining;
  }

  /** The same run of the original netlist. Both are replayed, and must agree on every handshake. */
  restore(trace: Trace): Trace {
    if (this.netlist === this.original) return trace;
    const original = this.originalFabric;
    const translators = this.translators(original);
    const cycles = trace.cycles.map((choices) => translators.map((translate) => translate(choices)));

    const twin = new Interpreter(original.circuit);
    replay(this.fabric, trace, (values, cycle) => {
      twin.settle(cycles[cycle]);
      for (const [index, { irdy, trdy }] of this.fabric.channels.entries()) {
        const theirs = original.channels[index];
        if (values[irdy] !== twin.values[theirs.irdy] || values[trdy] !== twin.values[theirs.trdy]) {
          throw new Error(
            `A trace does not replay on "${this.original.channels[index].name}" in cycle ${cycle}.`,
          );
        }
      }
      twin.tick();
    });
    return { ...trace, cycles };
  }

  /** The original colours may take several rounds of the loop to repeat. */
  restoreLoop({ cycles, loopStart = 0 }: Trace): Trace {
    const restored = this.restore({ cycles }).cycles;
    const interpreter = replay(this.originalFabric, { cycles: restored.slice(0, loopStart) });
    const unrolled = restored.slice(0, loopStart);
    const rounds = new Map<string, number>();
    while (!rounds.has(interpreter.state().join())) {
      rounds.set(interpreter.state().join(), unrolled.length);
      for (const choices of restored.slice(loopStart)) {
        unrolled.push(choices);
        interpreter.settle(choices);
        interpreter.tick();
      }
    }
    return { cycles: unrolled, loopStart: rounds.get(interpreter.state().join()) };
  }

  private get originalFabric(): Fabric {
    this.built.originalFabric ??= this.netlist === this.original ? this.fabric : lower(this.original);
    return this.built.originalFabric;
  }

  private get grouping(): Grouping {
    this.built.grouping ??= groupColours(this.original);
    return this.built.grouping;
  }

  /** For each choice of the original circuit, how to read it from the choices of the grouped one. */
  private translators(original: Fabric): ((choices: readonly number[]) => number)[] {
    const positions = new Map<string, number[]>();
    // A user's names can make two choices' names alike, so those are paired in order.
    const keyOf = ({ part, role, name }: Choice): string => `${part} ${role} ${name}`;
    for (const [index, choice] of this.fabric.circuit.choices.entries())
      append(positions, keyOf(choice), index);
    return original.circuit.choices.map((choice) => {
      const { role, part } = choice;
      const position = positions.get(keyOf(choice))?.shift();
      if (position === undefined) return () => 0;
      if (role !== 'colour') return (choices) => choices[position];
      const source = this.original.parts[part];
      const groups = offeredColours(this.original, source).map((colour) =>
        this.grouping.representative(source.outputs[0], colour),
      );
      const members = offeredColours(this.netlist, source).map((group) => groups.indexOf(group));
      return (choices) => members[choices[position]];
    });
  }
}

// Runs a circuit on uniformly random choices, with the draws, the gates and the meters in one compiled loop.
import type { Circuit, Signal } from '../../circuit/circuit.ts';
import { Histogram } from '../histogram.ts';
import { emitDraw, entropy } from './dice.ts';
import { GateCode, inFunctions, Tables } from './gates.ts';
import { type Effect, type Step, schedule } from './schedule.ts';
import { simplify } from './simplify.ts';
import { ARGUMENT, Code, type Entry, instantiate, Layout, OP } from './wasm.ts';

/** Tallies are bytes, eight to an addition, so they are collected before they can overflow. */
const BATCH = 255;

export interface Sampler {
  readonly when: Signal;
  readonly value: Signal;
}

export interface Meters {
  /** Booleans, for each of which the cycles in which it is high are counted. */
  readonly tallies?: readonly Signal[];
  readonly samplers?: readonly Sampler[];
}

export class RandomLoop {
  /** The registers, which may be read and written between runs. */
  readonly state: Int32Array;
  /** With `seed`, this decides the draws. */
  cycle = 0;
  seed = 1;
  private histograms: Histogram[] = [];
  private readonly totals: Float64Array;
  private readonly slotOf: ReadonlyMap<Signal, number>;
  private readonly words: Int32Array;
  private readonly sums: Uint8Array;
  /** For each sampler, the bytes that it has logged in this batch, and then its log. */
  private readonly logs: Int32Array[];
  private readonly runBatch: Entry;

  constructor(
    readonly circuit: Circuit,
    { tallies = [], samplers = [] }: Meters = {},
  ) {
    const { circuit: simplified, same } = simplify(circuit);
    const distinct = [...new Set(tallies.map(same))];
    const layout = new Layout();
    const state = layout.reserve(4 * circuit.registers.length);
    const words = layout.reserve(4 * (BATCH + 1));
    const width = Math.ceil(distinct.length / 8) * 8;
    const [flags, sums] = [layout.reserve(width), layout.reserve(width)];
    const logs = samplers.map(() => layout.reserve(4 * (BATCH + 2)));
    const effects = [
      ...distinct.map((signal, slot) => flag(signal, flags + slot)),
      ...samplers.map(({ when, value }, index) => log({ when: same(when), value: same(value) }, logs[index])),
    ];
    const parts = compileCycle(simplified, effects, layout, state);
    const main = new Code();
    const word = main.newLocal();
    main.repeat(() => {
      main.get(ARGUMENT).with(OP.shiftLeft, 2).access(OP.load32, words).set(word);
      for (const index of parts.keys()) main.get(word).call(index);
      for (let at = 0; at < width; at += 8) {
        const sum = (): Code =>
          main
            .load(sums + at, OP.load64)
            .load(flags + at, OP.load64)
            .op(OP.add64);
        main.store(sums + at, sum, OP.store64);
      }
    });

    const memory = layout.createMemory();
    [this.runBatch] = instantiate(memory, parts, [main]);
    this.state = new Int32Array(memory.buffer, state, circuit.registers.length);
    this.words = new Int32Array(memory.buffer, words, BATCH + 1);
    this.sums = new Uint8Array(memory.buffer, sums, distinct.length);
    this.logs = logs.map((address) => new Int32Array(memory.buffer, address, BATCH + 2));
    this.totals = new Float64Array(distinct.length);
    const slots = new Map(distinct.map((signal, slot) => [signal, slot]));
    this.slotOf = new Map(tallies.map((signal) => [signal, slots.get(same(signal)) ?? 0]));
    this.reset();
  }

  reset(): void {
    this.state.set(this.circuit.registers.map((register) => register.initial));
    this.cycle = 0;
    this.clearMeters();
  }

  clearMeters(): void {
    this.totals.fill(0);
    this.histograms = this.logs.map(() => new Histogram());
  }

  tally(signal: Signal): number {
    return this.totals[this.slotOf.get(signal) ?? -1];
  }

  histogram(sampler: number): Histogram {
    return this.histograms[sampler];
  }

  run(cycles: number): void {
    const { words, seed } = this;
    for (let left = cycles; left > 0; left -= BATCH) {
      const batch = Math.min(left, BATCH);
      for (let k = 0; k < batch; k++) words[batch - k] = entropy(seed, this.cycle + k);
      this.runBatch(batch);
      this.cycle += batch;
      this.collect();
    }
  }

  private collect(): void {
    const { sums, totals, logs, histograms } = this;
    for (let slot = 0; slot < sums.length; slot++) totals[slot] += sums[slot];
    sums.fill(0);
    for (let index = 0; index < logs.length; index++) {
      const samples = logs[index];
      for (let at = samples[0] >> 2; at > 0; at--) histograms[index].add(samples[at]);
      samples[0] = 0;
    }
  }
}

function flag(signal: Signal, address: number): Effect {
  return { reads: [signal], emit: (code) => code.store(address, () => code.push(signal), OP.store8) };
}

/** The value is always written, and kept only if `when` moves the end of the log past it. */
function log({ when, value }: Sampler, address: number): Effect {
  return {
    reads: [when, value],
    emit(code): void {
      const end = code.newLocal();
      code
        .load(address)
        .tee(end)
        .push(value)
        .access(OP.store32, address + 4);
      code.store(address, () => code.push(when).with(OP.shiftLeft, 2).get(end).op(OP.add));
    },
  };
}

/** The functions that make one cycle. Only registers, and signals that cross between functions, are stored. */
function compileCycle(circuit: Circuit, effects: readonly Effect[], layout: Layout, state: number): Code[] {
  const { gates, registers, choices } = circuit;
  const groups = inFunctions(
    schedule(circuit, effects, (index) => {
      const { next } = registers[index];
      return { reads: [next], emit: (code) => code.save(next, state + 4 * index) };
    }),
  );
  const homes = new Map(registers.map(({ signal }, index) => [signal, state + 4 * index]));
  for (const signal of crossing(circuit, groups))
    if (!homes.has(signal)) homes.set(signal, layout.reserve(4, 4));
  const drawn = new Map(choices.map((choice) => [choice.signal, choice]));
  const tables = new Tables(layout);

  return groups.map((steps) => {
    const code = new GateCode(gates, tables, (signal) => homes.get(signal) as number);
    for (const step of steps) {
      if (typeof step !== 'number') step.emit(code);
      else if (gates[step].op !== 'register' && gates[step].op !== 'constant') {
        const choice = drawn.get(step);
        if (choice) emitDraw(code, choice);
        else code.compute(step);
        code.define(step);
        if (homes.has(step)) code.save(step);
      }
    }
    return code;
  });
}

function crossing({ gates }: Circuit, groups: readonly (readonly Step[])[]): Signal[] {
  return groups.flatMap((steps) => {
    const own = new Set(steps);
    const reads = steps.flatMap((step) => (typeof step === 'number' ? gates[step].operands : step.reads));
    return reads.filter((signal) => !own.has(signal) && gates[signal].op !== 'constant');
  });
}

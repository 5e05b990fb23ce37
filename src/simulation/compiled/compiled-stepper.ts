// The interpreter's interface on generated WebAssembly, for callers that steer every cycle themselves.
import type { Circuit, Signal } from '../../circuit/circuit.ts';
import type { Stepper } from '../stepper.ts';
import { GateCode, inFunctions, Tables } from './gates.ts';
import { Code, type Entry, instantiate, Layout } from './wasm.ts';

type Step = (code: GateCode) => void;

/** A state that is loaded must keep each register within its `max`. */
export class CompiledStepper implements Stepper {
  readonly values: Int32Array;
  private readonly chosen: Int32Array;
  private readonly buffer: Int32Array;
  private readonly evaluate: Entry;
  private readonly gatherNext: Entry;
  private readonly scatter: Entry;

  constructor(readonly circuit: Circuit) {
    const { gates, registers, choices } = circuit;
    const layout = new Layout();
    const tables = new Tables(layout);
    const [values, chosen, buffer] = [gates, choices, registers].map(({ length }) =>
      layout.reserve(4 * length),
    );
    const home = (signal: Signal): number => values + 4 * signal;
    const parts: Code[] = [];
    const entry = (steps: readonly Step[]): Code => {
      const caller = new Code();
      for (const some of inFunctions(steps)) {
        const code = new GateCode(gates, tables, home);
        for (const step of some) step(code);
        caller.constant(0).call(parts.push(code) - 1);
      }
      return caller;
    };
    const copy = (from: number, to: number): Step => {
      return (code) => code.store(to, () => code.load(from));
    };
    const compute = (signal: Signal): Step => {
      return (code) => code.compute(signal).define(signal).save(signal);
    };
    const entries = [
      entry([
        ...choices.map(({ signal }, k) => copy(chosen + 4 * k, home(signal))),
        ...gates.flatMap(({ operands }, signal) => (operands.length > 0 ? [compute(signal)] : [])),
      ]),
      entry(registers.map(({ next }, k) => copy(home(next), buffer + 4 * k))),
      entry(registers.map(({ signal }, k) => copy(buffer + 4 * k, home(signal)))),
    ];

    const memory = layout.createMemory();
    [this.evaluate, this.gatherNext, this.scatter] = instantiate(memory, parts, entries);
    this.values = new Int32Array(memory.buffer, values, gates.length);
    this.chosen = new Int32Array(memory.buffer, chosen, choices.length);
    this.buffer = new Int32Array(memory.buffer, buffer, registers.length);
    this.values.set(gates.map(({ op, max }) => (op === 'constant' ? max : 0)));
    this.reset();
  }

  reset(): void {
    this.load(this.circuit.registers.map((register) => register.initial));
  }

  load(state: ArrayLike<number>): void {
    this.buffer.set(state);
    this.scatter(0);
  }

  state(): Int32Array {
    const { registers } = this.circuit;
    return this.buffer.map((_, index) => this.values[registers[index].signal]);
  }

  nextState(): Int32Array {
    this.gatherNext(0);
    return this.buffer;
  }

  tick(): void {
    this.gatherNext(0);
    this.scatter(0);
  }

  settle(choices: ArrayLike<number>): void {
    this.chosen.set(choices);
    this.evaluate(0);
  }
}

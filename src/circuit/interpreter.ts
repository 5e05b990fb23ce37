// Evaluates a circuit gate by gate. This is the reference that every other back end must match.
import type { Circuit, Operation } from './circuit.ts';

const CODES: Record<Operation, number> = {
  constant: 0,
  register: 0,
  choice: 0,
  not: 1,
  and: 2,
  or: 3,
  equal: 4,
  less: 5,
  add: 6,
  subtract: 7,
  mux: 8,
  table: 9,
};

interface DenseTable {
  readonly lowest: number;
  readonly table: Uint8Array | Int32Array;
}

/** A check replays one circuit many times, and a large fabric's tables take longer to lay out than to run. */
const DENSE_TABLES = new WeakMap<ReadonlyMap<number, number>, DenseTable>();

export class Interpreter {
  /** The value of each signal. */
  readonly values: Int32Array;
  /** Four words a gate: its code and operands. A table has its key, lowest key and number instead. */
  private readonly program: Int32Array;
  private readonly tables: (Uint8Array | Int32Array)[] = [];
  private readonly current: Int32Array;
  private readonly next: Int32Array;
  private readonly buffer: Int32Array;

  constructor(readonly circuit: Circuit) {
    const { gates, registers } = circuit;
    this.values = new Int32Array(gates.length);
    this.program = new Int32Array(gates.length * 4);
    for (let signal = 0; signal < gates.length; signal++) {
      const { op, operands, max, entries } = gates[signal];
      if (op === 'constant') this.values[signal] = max;
      this.program[4 * signal] = CODES[op];
      for (let k = 0; k < operands.length; k++) this.program[4 * signal + 1 + k] = operands[k];
      if (entries) this.program.set(this.tabulate(entries, max), 4 * signal + 2);
    }
    this.current = Int32Array.from(registers, (register) => register.signal);
    this.next = Int32Array.from(registers, (register) => register.next);
    this.buffer = new Int32Array(registers.length);
    this.reset();
  }

  reset(): void {
    this.load(this.circuit.registers.map((register) => register.initial));
  }

  /** Sets the registers. */
  load(state: ArrayLike<number>): void {
    const { values, current } = this;
    for (let index = 0; index < current.length; index++) values[current[index]] = state[index];
  }

  state(): Int32Array {
    return this.current.map((signal) => this.values[signal]);
  }

  /** The state that `tick` would enter, in a buffer that the next call overwrites. */
  nextState(): Int32Array {
    const { values, next, buffer } = this;
    for (let index = 0; index < next.length; index++) buffer[index] = values[next[index]];
    return buffer;
  }

  tick(): void {
    this.load(this.nextState());
  }

  /** Settles the gates for one cycle's choices. */
  settle(choices: ArrayLike<number>): void {
    const inputs = this.circuit.choices;
    for (let index = 0; index < inputs.length; index++) this.values[inputs[index].signal] = choices[index];
    this.evaluate(0, this.values.length);
  }

  /** Evaluates the gates from `start` up to, but without, `end`. */
  evaluate(start: number, end: number): void {
    const { values, program, tables } = this;
    for (let signal = start, at = start * 4; signal < end; signal++, at += 4) {
      const a = values[program[at + 1]];
      const b = program[at + 2];
      switch (program[at]) {
        case 1:
          values[signal] = a ^ 1;
          break;
        case 2:
          values[signal] = a & values[b];
          break;
        case 3:
          values[signal] = a | values[b];
          break;
        case 4:
          values[signal] = a === values[b] ? 1 : 0;
          break;
        case 5:
          values[signal] = a < values[b] ? 1 : 0;
          break;
        case 6:
          values[signal] = a + values[b];
          break;
        case 7:
          values[signal] = a > values[b] ? a - values[b] : 0;
          break;
        case 8:
          values[signal] = values[a ? b : program[at + 3]];
          break;
        case 9: {
          const table = tables[program[at + 3]];
          values[signal] = a >= b && a - b < table.length ? table[a - b] : 0;
          break;
        }
      }
    }
  }

  private tabulate(entries: ReadonlyMap<number, number>, max: number): number[] {
    const dense = DENSE_TABLES.get(entries) ?? densify(entries, max);
    DENSE_TABLES.set(entries, dense);
    return [dense.lowest, this.tables.push(dense.table) - 1];
  }
}

function densify(entries: ReadonlyMap<number, number>, max: number): DenseTable {
  let [lowest, highest] = [Number.POSITIVE_INFINITY, 0];
  for (const key of entries.keys()) {
    lowest = Math.min(lowest, key);
    highest = Math.max(highest, key);
  }
  const table = new (max < 256 ? Uint8Array : Int32Array)(highest - lowest + 1);
  for (const [key, value] of entries) table[key - lowest] = value;
  return { lowest, table };
}

// Translates gates into straight-line WebAssembly. It has no branch, so random traffic mispredicts nothing.
import type { Gate, Signal } from '../../circuit/circuit.ts';
import { Code, type Layout, OP } from './wasm.ts';

/** Engines optimise functions of this size quickly and well, and give up on huge ones. */
const STEPS_A_FUNCTION = 1000;
/** A table may be padded by this many entries, if that saves checking its key. */
const MAX_PADDING = 1024;

const BINARY = { and: OP.and, or: OP.or, equal: OP.equal, less: OP.less, add: OP.add } as const;

export interface FastGate extends Gate {
  /** Set on a subtraction that never has to stop at 0. */
  readonly exact?: boolean;
}

/** Cuts `steps` into functions. */
export function inFunctions<Step>(steps: readonly Step[]): Step[][] {
  return Array.from({ length: Math.ceil(steps.length / STEPS_A_FUNCTION) }, (_, index) =>
    steps.slice(index * STEPS_A_FUNCTION, (index + 1) * STEPS_A_FUNCTION),
  );
}

interface StoredTable {
  readonly address: number;
  readonly entryBytes: number;
  /** Set when keys can fall outside: the first key, and the position of the 0 that stands for those. */
  readonly window?: { readonly lowest: number; readonly outside: number };
}

/** The circuit's tables in memory. Equal ones are stored once. */
export class Tables {
  private readonly addresses = new Map<string, number>();

  constructor(private readonly layout: Layout) {}

  store({ entries = new Map(), max }: Gate, maxKey: number): StoredTable {
    let [lowest, highest] = [maxKey, 0];
    for (const key of entries.keys()) [lowest, highest] = [Math.min(lowest, key), Math.max(highest, key)];
    const outside = Math.max(0, Math.min(highest, maxKey) - lowest + 1);
    const window = maxKey - outside > MAX_PADDING ? { lowest, outside } : undefined;
    const Entries = max < 2 ** 8 ? Uint8Array : max < 2 ** 16 ? Uint16Array : Uint32Array;
    const table = new Entries(window ? outside + 1 : maxKey + 1);
    for (const [key, value] of entries) if (key <= maxKey) table[key - (window?.lowest ?? 0)] = value;
    const content = `${Entries.name} ${maxKey} ${[...entries.keys()]} ${[...entries.values()]}`;
    const address = this.addresses.get(content) ?? this.layout.place(table);
    this.addresses.set(content, address);
    return { address, entryBytes: Entries.BYTES_PER_ELEMENT, window };
  }
}

/** One function. It keeps the signals that it has met in locals, and finds the others at their `home`. */
export class GateCode extends Code {
  private readonly held = new Map<Signal, number>();

  constructor(
    private readonly gates: readonly FastGate[],
    private readonly tables: Tables,
    private readonly home: (signal: Signal) => number,
  ) {
    super();
  }

  push(signal: Signal): this {
    const { op, max } = this.gates[signal];
    if (op === 'constant') return this.constant(max);
    const local = this.held.get(signal);
    return local === undefined ? this.load(this.home(signal)).tee(this.hold(signal)) : this.get(local);
  }

  /** Takes the signal's value from the stack. */
  define(signal: Signal): this {
    return this.set(this.hold(signal));
  }

  save(signal: Signal, address = this.home(signal)): this {
    return this.store(address, () => this.push(signal));
  }

  /** Leaves the gate's value on the stack. */
  compute(signal: Signal): this {
    const gate = this.gates[signal];
    const [a, b, c] = gate.operands;
    switch (gate.op) {
      case 'constant':
      case 'register':
      case 'choice':
        return this.push(signal);
      case 'not':
        return this.push(a).with(OP.xor, 1);
      case 'mux':
        return this.push(b).push(c).push(a).op(OP.select);
      case 'subtract':
        if (gate.exact) return this.push(a).push(b).op(OP.subtract);
        return this.constant(0).push(a).push(b).op(OP.subtract).push(a).push(b).op(OP.less).op(OP.select);
      case 'table':
        return this.lookUp(a, this.tables.store(gate, this.gates[a].max));
      default:
        return this.push(a).push(b).op(BINARY[gate.op]);
    }
  }

  private lookUp(key: Signal, { address, entryBytes, window }: StoredTable): this {
    this.push(key);
    if (window) {
      const index = this.newLocal();
      this.with(OP.subtract, window.lowest).tee(index).constant(window.outside);
      this.get(index).with(OP.less, window.outside).op(OP.select);
    }
    if (entryBytes === 1) return this.access(OP.load8, address);
    return this.with(OP.multiply, entryBytes).access(entryBytes === 2 ? OP.load16 : OP.load32, address);
  }

  private hold(signal: Signal): number {
    const local = this.newLocal();
    this.held.set(signal, local);
    return local;
  }
}

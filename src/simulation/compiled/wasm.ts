// Encodes the little of WebAssembly that a circuit needs. Every function takes one i32 and returns nothing.

export const OP = {
  loop: 0x03,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  load32: 0x28,
  load64: 0x29,
  load8: 0x2d,
  load16: 0x2f,
  store32: 0x36,
  store64: 0x37,
  store8: 0x3a,
  constant: 0x41,
  constant64: 0x42,
  isZero: 0x45,
  equal: 0x46,
  less: 0x49,
  add: 0x6a,
  subtract: 0x6b,
  multiply: 0x6c,
  and: 0x71,
  or: 0x72,
  xor: 0x73,
  shiftLeft: 0x74,
  shiftRight: 0x76,
  add64: 0x7c,
  multiply64: 0x7e,
  shiftRight64: 0x88,
  narrow: 0xa7,
  widen: 0xad,
} as const;

const I32 = 0x7f;
const NO_RESULT = 0x40;
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const PAGE_BYTES = 65_536;

export const ARGUMENT = 0;

/** The body of a function. */
export class Code {
  private readonly bytes: number[] = [];
  private locals = 0;

  op(code: number): this {
    this.bytes.push(code);
    return this;
  }

  constant(value: number, code: number = OP.constant): this {
    this.op(code);
    let rest = value | 0;
    for (; rest < -64 || rest > 63; rest >>= 7) this.op((rest & 0x7f) | 0x80);
    return this.op(rest & 0x7f);
  }

  /** Applies a binary operation whose second operand is a constant. */
  with(code: number, value: number): this {
    return this.constant(value).op(code);
  }

  newLocal(): number {
    return ++this.locals;
  }

  get(local: number): this {
    return this.indexed(OP.localGet, local);
  }

  set(local: number): this {
    return this.indexed(OP.localSet, local);
  }

  tee(local: number): this {
    return this.indexed(OP.localTee, local);
  }

  call(index: number): this {
    return this.indexed(OP.call, index);
  }

  /** A load or a store at `offset` plus the address on the stack. */
  access(code: number, offset: number): this {
    return this.op(code).indexed(0, offset);
  }

  load(address: number, code: number = OP.load32): this {
    return this.constant(0).access(code, address);
  }

  store(address: number, value: () => void, code: number = OP.store32): this {
    this.constant(0);
    value();
    return this.access(code, address);
  }

  /** Runs `body` as many times as the argument says, which must be at least once. */
  repeat(body: () => void): this {
    this.op(OP.loop).op(NO_RESULT);
    body();
    return this.get(ARGUMENT).with(OP.subtract, 1).tee(ARGUMENT).indexed(OP.branchIf, 0).op(OP.end);
  }

  encode(): number[] {
    return sized([1, ...unsigned(this.locals), I32].concat(this.bytes, OP.end));
  }

  private indexed(code: number, index: number): this {
    this.op(code);
    pushUnsigned(this.bytes, index);
    return this;
  }
}

/** Hands out addresses, and then makes the memory that holds them. */
export class Layout {
  private size = 0;
  private readonly contents: [address: number, bytes: Uint8Array][] = [];

  reserve(bytes: number, alignment = 8): number {
    const address = Math.ceil(this.size / alignment) * alignment;
    this.size = address + bytes;
    return address;
  }

  place({ buffer }: ArrayBufferView): number {
    const address = this.reserve(buffer.byteLength);
    this.contents.push([address, new Uint8Array(buffer)]);
    return address;
  }

  createMemory(): WebAssembly.Memory {
    const pages = Math.ceil((this.size + 1) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const all = new Uint8Array(memory.buffer);
    for (const [address, bytes] of this.contents) all.set(bytes, address);
    return memory;
  }
}

export type Entry = (argument: number) => void;

/** Compiles `entries`, which may call `parts` by their positions. */
export function instantiate(
  memory: WebAssembly.Memory,
  parts: readonly Code[],
  entries: readonly Code[],
): Entry[] {
  const functions = [...parts, ...entries];
  const bytes = HEADER.concat(
    section(SECTION.type, [[0x60, 1, I32, 0]]),
    section(SECTION.import, [[...name('sim'), ...name('memory'), 2, 0, 0]]),
    section(
      SECTION.function,
      functions.map(() => [0]),
    ),
    section(
      SECTION.export,
      entries.map((_, k) => [...name(String(k)), 0, ...unsigned(parts.length + k)]),
    ),
    section(
      SECTION.code,
      functions.map((code) => code.encode()),
    ),
  );
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), {
    sim: { memory },
  });
  return entries.map((_, k) => exports[k] as Entry);
}

function section(id: number, items: readonly number[][]): number[] {
  return [id].concat(sized(unsigned(items.length).concat(...items)));
}

function sized(bytes: number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function name(text: string): number[] {
  return sized([...new TextEncoder().encode(text)]);
}

function unsigned(value: number): number[] {
  return pushUnsigned([], value);
}

function pushUnsigned(bytes: number[], value: number): number[] {
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

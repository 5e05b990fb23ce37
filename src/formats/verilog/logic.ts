// Writes a fabric's logic part by part, each in terms of its own ports.
import type { Gate, Signal } from '../../circuit/circuit.ts';
import { append } from '../../language/multimap.ts';
import type { Fabric } from '../../netlist/lower.ts';
import type { NetPart } from '../../netlist/netlist.ts';
import { PRIMITIVES } from '../../primitives/catalogue.ts';
import { Expressions, literal } from './expressions.ts';
import { quoted } from './identifiers.ts';
import { declaration, type ModuleInterface, type Net } from './interface.ts';
import { signalsToName, suggestedNames } from './wires.ts';

const KEYS_A_LINE = 6;

export class Logic {
  /** The net that computes each named signal. Any other that carries it is assigned from that. */
  private readonly origins = new Map<Signal, Net>();
  private readonly wanted: ReadonlySet<Signal>;
  private readonly suggestions: ReadonlyMap<Signal, string>;
  private readonly registers: ReadonlyMap<string, readonly number[]>;
  private readonly expressions: Expressions;
  /** The ports of the part that is being written. */
  private local = new Map<Signal, Net>();
  private wires = 0;

  constructor(
    private readonly fabric: Fabric,
    private readonly names: ModuleInterface,
  ) {
    const { gates } = fabric.circuit;
    const { parts } = fabric.netlist;
    const computed = parts.flatMap((part) => {
      const received = new Set(this.received(part).map((net) => net.signal));
      return this.driven(part).filter((net) => !received.has(net.signal));
    });
    for (const net of [
      ...names.registers,
      ...names.choices,
      ...computed,
      ...parts.flatMap((part) => this.driven(part)),
    ])
      if (gates[net.signal].op !== 'constant' && !this.origins.has(net.signal))
        this.origins.set(net.signal, net);
    this.suggestions = suggestedNames(fabric, names);
    this.wanted = signalsToName(fabric, new Set(this.origins.keys()), this.suggestions);
    this.registers = registersByPart(fabric);
    this.expressions = new Expressions(
      gates,
      names.vocabularies,
      (signal) => this.local.get(signal) ?? this.origins.get(signal),
    );
  }

  section(part: NetPart): string[] {
    const { gates, registers } = this.fabric.circuit;
    const driven = this.driven(part);
    const own = this.registers.get(part.name) ?? [];
    const ports = [...driven, ...this.received(part)].filter(({ signal }) => gates[signal].op !== 'constant');
    this.local = new Map(
      ports.filter(({ signal }) => gates[signal].operands.length > 0).map((net) => [net.signal, net]),
    );
    for (const net of this.received(part))
      if (gates[net.signal].op !== 'constant') this.local.set(net.signal, net);
    this.wires = 0;
    const roots = [
      ...driven.flatMap((net) => (this.origins.get(net.signal) === net ? gates[net.signal].operands : [])),
      ...own.map((index) => registers[index].next),
    ];
    return [
      '',
      `// ${PRIMITIVES[part.kind].title} ${quoted(part.name)}`,
      ...this.undeclared(roots).flatMap((signal) => this.declare(part, signal)),
      ...driven.flatMap((net) => this.assign(part, net)),
      ...this.clocked(own),
    ];
  }

  private driven({ inputs, outputs }: NetPart): Net[] {
    const { channels } = this.names;
    return [
      ...outputs.flatMap((channel) => [channels[channel].irdy, channels[channel].data ?? []].flat()),
      ...inputs.map((channel) => channels[channel].trdy),
    ];
  }

  private received(part: NetPart): Net[] {
    return this.driven({ ...part, inputs: part.outputs, outputs: part.inputs });
  }

  /** The inner wires that `roots` need and that no earlier part has declared, in order of evaluation. */
  private undeclared(roots: readonly Signal[]): Signal[] {
    const cone = new Set(roots);
    for (const signal of cone) {
      if (!this.origins.has(signal))
        for (const operand of this.fabric.circuit.gates[signal].operands) cone.add(operand);
    }
    return [...cone]
      .filter((signal) => this.wanted.has(signal) && !this.origins.has(signal))
      .sort((a, b) => a - b);
  }

  private declare(part: NetPart, signal: Signal): string[] {
    const { op } = this.fabric.circuit.gates[signal];
    const stem =
      this.suggestions.get(signal) ?? `${part.name}.${op === 'table' ? 'lookup' : 'n'}${++this.wires}`;
    const net = { ...this.expressions.slotFor(signal), signal, name: this.names.identifiers.claim(stem) };
    this.origins.set(signal, net);
    return this.define(part, declaration('wire', net), net);
  }

  private assign(part: NetPart, net: Net): string[] {
    const origin = this.origins.get(net.signal);
    if (origin === net) return this.define(part, `assign ${net.name}`, net);
    const copy = new Expressions(this.fabric.circuit.gates, this.names.vocabularies, () => origin);
    return [`assign ${net.name} = ${copy.use(net.signal, net)};`];
  }

  private define(part: NetPart, target: string, net: Net): string[] {
    const gate = this.fabric.circuit.gates[net.signal];
    if (gate.op !== 'table') return [`${target} = ${this.expressions.define(net.signal, net)};`];
    const purpose =
      net.vocabulary === this.names.colours
        ? 'colour_of'
        : net.vocabulary
          ? 'successor'
          : net.width === 1
            ? 'accepts'
            : 'table';
    const name = this.names.identifiers.claim(`${part.name}.${purpose}`);
    const key = this.expressions.slotFor(gate.operands[0]);
    return [
      ...tableFunction(gate, { ...net, name }, { ...key, name: 'key', signal: gate.operands[0] }),
      `${target} = ${name}(${this.expressions.use(gate.operands[0], key)});`,
    ];
  }

  private clocked(own: readonly number[]): string[] {
    const updates = own.map((index) => {
      const net = this.names.registers[index];
      const { initial, next } = this.fabric.circuit.registers[index];
      return `${net.name} <= rst ? ${literal(initial, net)} : ${this.expressions.use(next, net)};`;
    });
    if (updates.length <= 1) return updates.map((update) => `always @(posedge clk) ${update}`);
    return ['always @(posedge clk) begin', ...updates.map((update) => `  ${update}`), 'end'];
  }
}

function tableFunction({ entries = new Map() }: Gate, result: Net, key: Net): string[] {
  const keysOf = new Map<number, string[]>();
  for (const [from, to] of entries)
    if (to !== 0 && from < 2 ** key.width) append(keysOf, to, literal(from, key));
  const cases = [...keysOf].flatMap(([value, keys]) =>
    Array.from({ length: Math.ceil(keys.length / KEYS_A_LINE) }, (_, line) => {
      const some = keys.slice(line * KEYS_A_LINE, (line + 1) * KEYS_A_LINE);
      return `    ${some.join(', ')}: ${result.name} = ${literal(value, result)};`;
    }),
  );
  return [
    `${declaration('function', result)}(${declaration('input', key)});`,
    '  case (key)',
    ...cases,
    `    default: ${result.name} = ${literal(0, result)};`,
    '  endcase',
    'endfunction',
  ];
}

/** A register's name starts with that of its part. */
function registersByPart({ netlist, circuit }: Fabric): Map<string, number[]> {
  const parts = new Set(netlist.parts.map((part) => part.name));
  const owned = new Map<string, number[]>();
  for (const [index, { name }] of circuit.registers.entries()) {
    let end = name.lastIndexOf('.');
    while (end > 0 && !parts.has(name.slice(0, end))) end = name.lastIndexOf('.', end - 1);
    append(owned, end > 0 ? name.slice(0, end) : netlist.parts[0].name, index);
  }
  return owned;
}

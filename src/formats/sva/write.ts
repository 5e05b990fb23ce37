// Writes the fabric's module with its assertions, lemmas and liveness properties.

import { CircuitBuilder } from '../../circuit/builder.ts';
import type { Signal } from '../../circuit/circuit.ts';
import { isEagerness } from '../../deadlock/fairness.ts';
import type { Diagram } from '../../document/diagram.ts';
import { clockChannelOf } from '../../netlist/domains.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { type Fabric, lower } from '../../netlist/lower.ts';
import type { NetPart } from '../../netlist/netlist.ts';
import type { WriteOptions } from '../format.ts';
import { assertionClaims, lemmaClaims } from '../properties.ts';
import { Expressions, literal } from '../verilog/expressions.ts';
import { quoted } from '../verilog/identifiers.ts';
import { type ModuleInterface, netsOf } from '../verilog/interface.ts';
import { indented, writeModule } from '../verilog/module.ts';

type Printer = (signal: Signal) => string;

export function writeAssertions(diagram: Diagram, { switches }: Pick<WriteOptions, 'switches'>): string {
  const fabric = lower(netlistOf(diagram));
  return writeModule(fabric, diagram.title, (names) => [
    ...safety(fabric, names, switches.has('lemmas')),
    ...liveness(fabric, names),
  ]);
}

/** Immediate assertions, which simulators and open formal tools read too. Lemmas are asserted, so nothing is trusted. */
function safety(fabric: Fabric, names: ModuleInterface, withLemmas: boolean): string[] {
  const c = new CircuitBuilder(fabric.circuit);
  const claims = [...assertionClaims(c, fabric), ...(withLemmas ? lemmaClaims(c, fabric) : [])];
  const written = printer(
    c,
    names,
    claims.map(({ holds }) => holds),
  );
  const ranges = names.choices.flatMap((net, k) => {
    const { range } = fabric.circuit.choices[k];
    return range < 2 ** net.width ? [`assume (${net.name} < ${literal(range, { width: net.width })});`] : [];
  });
  const asserted = claims.flatMap(({ name, holds }) => [`// ${quoted(name)}`, `assert (${written(holds)});`]);
  if (ranges.length + asserted.length === 0) return [];
  return ['', '// Safety', 'always @* if (!rst) begin', ...indented([...ranges, ...asserted]), 'end'];
}

/** Writes these one-bit signals of `c` in terms of the module's ports and registers. */
function printer(c: CircuitBuilder, names: ModuleInterface, wanted: readonly Signal[]): Printer {
  const nets = [...names.channels.flatMap(netsOf), ...names.choices, ...names.registers];
  const { circuit, final } = c.finish([...nets.map(({ signal }) => signal), ...wanted]);
  const named = new Map(nets.map((net) => [final(net.signal), net]));
  const expressions = new Expressions(circuit.gates, new Map(), (signal) =>
    circuit.gates[signal].op === 'constant' ? undefined : named.get(signal),
  );
  return (signal) => expressions.use(final(signal), { width: 1 });
}

function liveness(fabric: Fabric, names: ModuleInterface): string[] {
  const stated = (keyword: string, property: string): string =>
    `${keyword} property (@(posedge clk) disable iff (rst) ${property});`;
  const assumed = [
    ...eagerness(fabric, names),
    ...fabric.netlist.parts.flatMap((part) => evenHandedness(fabric, names, part)),
  ];
  const asserted = names.channels.flatMap(({ irdy, trdy }, k) =>
    fabric.netlist.channels[k].watched
      ? [`${irdy.name} |-> s_eventually (${irdy.name} && ${trdy.name})`]
      : [],
  );
  return [
    '',
    '// Liveness, for formal tools that know s_eventually: on fair runs, every watched offer is taken.',
    '`ifdef GARLAND_LIVENESS',
    ...assumed.map((property) => stated('assume', property)),
    ...asserted.map((property) => stated('assert', property)),
    '`endif',
  ];
}

function recurs(condition: string): string {
  return `(always s_eventually (${condition}))`;
}

/** A source or sink is willing again and again. That counts only on an edge of its own clock. */
function eagerness({ netlist, circuit, edges }: Fabric, names: ModuleInterface): string[] {
  const c = new CircuitBuilder(circuit);
  const willing = circuit.choices
    .filter(isEagerness)
    .map(({ signal, part }) => c.and(signal, edges[clockChannelOf(netlist.parts[part])]));
  return willing.map(printer(c, names, willing)).map(recurs);
}

/** A source leaves out no colour for ever, and a fair merge no input. */
function evenHandedness(
  { netlist }: Fabric,
  names: ModuleInterface,
  { behaviour, inputs, outputs }: NetPart,
): string[] {
  const transfers = (channel: number): string =>
    `${names.channels[channel].irdy.name} && ${names.channels[channel].trdy.name}`;
  const [output] = outputs;
  if (behaviour.role === 'source') {
    const { data } = names.channels[output];
    const colours = data
      ? netlist.channels[output].colours.map(
          (colour) => `${transfers(output)} && ${data.name} == ${literal(colour, data)}`,
        )
      : [];
    return colours.map((sent) => `${recurs(transfers(output))} implies ${recurs(sent)}`);
  }
  if (behaviour.role !== 'junction' || behaviour.arbiter !== 'fair') return [];
  return inputs.map(
    (input) =>
      `${recurs(`${names.channels[input].irdy.name} && ${transfers(output)}`)} implies ${recurs(transfers(input))}`,
  );
}

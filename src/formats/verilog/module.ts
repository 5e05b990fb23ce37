// Writes a fabric as one synthesisable Verilog-2001 module.
import type { ChoiceRole } from '../../circuit/circuit.ts';
import type { Diagram } from '../../document/diagram.ts';
import { show } from '../../language/values.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { type Fabric, lower } from '../../netlist/lower.ts';
import { literal } from './expressions.ts';
import { quoted } from './identifiers.ts';
import { declaration, interfaceOf, type ModuleInterface, netsOf, type Vocabulary } from './interface.ts';
import { Logic } from './logic.ts';

const MEANINGS: Partial<Record<ChoiceRole, string>> = {
  offer: 'start an offer',
  ready: 'become ready',
  colour: "which of the source's colours",
  grant: 'the first input to consider',
  slip: "delay the clock's edge by a tick",
  prefer: 'let this route of a rendezvous go first',
};

export function exportVerilog(diagram: Diagram): string {
  return writeModule(lower(netlistOf(diagram)), diagram.title);
}

/** `epilogue` adds lines to the end of the module's body. */
export function writeModule(
  fabric: Fabric,
  title: string,
  epilogue?: (names: ModuleInterface) => string[],
): string {
  const names = interfaceOf(fabric, title);
  const logic = new Logic(fabric, names);
  const body = [
    ...constants('Colours', names.colours),
    ...[...names.states].flatMap(([part, states]) =>
      constants(`States of ${quoted(fabric.netlist.parts[part].name)}`, states),
    ),
    ...(names.registers.length > 0 ? ['', '// Registers'] : []),
    ...names.registers.map((net) => `${declaration('reg', net)};`),
    ...fabric.netlist.parts.flatMap((part) => logic.section(part)),
    ...(epilogue?.(names) ?? []),
  ];
  return [
    `// The fabric ${quoted(title)}, written by Garland.`,
    '// A packet transfers in a cycle in which irdy and trdy are both high. The reset is synchronous.',
    '`default_nettype none',
    '',
    `module ${names.name} (`,
    ...indented(ports(fabric, names)),
    ');',
    ...indented(body),
    'endmodule',
    '',
    '`default_nettype wire',
    '',
  ].join('\n');
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function ports({ circuit, netlist }: Fabric, names: ModuleInterface): string[] {
  const choices = names.choices.map((net, index) => {
    const { role, range } = circuit.choices[index];
    const limit = range < 2 ** net.width ? `, below ${range}` : '';
    return [
      declaration('input wire', net),
      `Free choice: ${MEANINGS[role] ?? 'the first option to consider'}${limit}`,
    ];
  });
  const channels = names.channels.flatMap((nets, index) => {
    const { name, colours } = netlist.channels[index];
    const constant = colours.length === 1 ? `, always ${names.colours.names[colours[0]]}` : '';
    return netsOf(nets).map((net, k) => [
      declaration('output wire', net),
      k === 0 ? `Channel ${quoted(name)}${constant}` : '',
    ]);
  });
  const all = [['input wire clk'], ['input wire rst'], ...choices, ...channels];
  return all.map(
    ([port, comment], k) => `${port}${k < all.length - 1 ? ',' : ''}${comment ? `  // ${comment}` : ''}`,
  );
}

function constants(heading: string, { names, values, width }: Vocabulary): string[] {
  const lines = names.map((name, k) => {
    const constant = `${declaration('localparam', { name, width })} = ${literal(k, { width })};`;
    return `${constant}  // = ${quoted(show(values[k])).slice(1, -1)}`;
  });
  return lines.length > 0 ? ['', `// ${heading}`, ...lines] : [];
}

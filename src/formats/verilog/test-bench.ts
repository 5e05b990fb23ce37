// Writes a test bench that replays a run on the exported module, and compares every channel in every cycle.
import type { Fabric } from '../../netlist/lower.ts';
import type { Rig } from '../../simulation/rig.ts';
import { quoted } from './identifiers.ts';
import { declaration, interfaceOf, type Net, netsOf } from './interface.ts';
import { indented } from './module.ts';

/** Some tools limit the length of a literal. */
const BITS_A_LITERAL = 256;

/** `cycles` are the signals of `rig`, which is built on `fabric`. */
export function* writeTestBench(
  fabric: Fabric,
  title: string,
  rig: Rig,
  cycles: Iterable<Int32Array>,
): Generator<string> {
  const { name, choices, channels } = interfaceOf(fabric, title);
  const inputs = choices.map((net, k) => ({ ...net, signal: rig.decisions[k].signal }));
  const outputs = channels.map((nets, channel) => {
    const { irdy, trdy, data } = rig.channels[channel];
    return netsOf(nets).map((net, k) => ({ ...net, signal: [irdy, trdy, data][k] }));
  });
  const connections = ['clk', 'rst', ...inputs.map((net) => net.name)].map((port) => `.${port}(${port})`);
  const unconnected = outputs.flat().map((net) => `.${net.name}()`);
  const head = [
    'reg clk = 0;',
    'reg rst = 1;',
    'integer cycle = 0;',
    ...inputs.map((net) => `${declaration('reg', net)} = 0;`),
    '',
    `${name} dut (`,
    `  ${[...connections, ...unconnected].join(',\n    ')}`,
    ');',
    '',
    ...stepTask(
      inputs,
      outputs,
      channels.map(({ stem }) => stem),
    ),
    '',
    'initial begin',
    '  #1 clk = 1;',
    '  #1 clk = 0;',
    '  rst = 0;',
  ];
  yield `// Replays a run of ${quoted(title)} that Garland recorded.\nmodule ${name}_bench;\n${indented(head).join('\n')}\n`;
  const expected = outputs.flat();
  for (const values of cycles) yield `    step(${packed(inputs, values)}, ${packed(expected, values)});\n`;
  yield '    $display("PASS: %0d cycles", cycle);\n    $finish;\n  end\nendmodule\n';
}

/** Both vectors have a spare bit on top, so that neither is ever empty. */
function stepTask(inputs: readonly Net[], outputs: readonly Net[][], stems: readonly string[]): string[] {
  const widthOf = (nets: readonly Net[]): number => nets.reduce((sum, net) => sum + net.width, 0);
  const slices = (vector: string, widths: readonly number[]): string[] => {
    let top = widths.reduce((a, b) => a + b, 0);
    return widths.map((width) => {
      top -= width;
      return `${vector}[${top + width - 1}:${top}]`;
    });
  };
  const chosen = slices(
    'chosen',
    inputs.map((net) => net.width),
  );
  const expected = slices('expected', outputs.map(widthOf));
  return [
    `task step(input [${widthOf(inputs)}:0] chosen, input [${widthOf(outputs.flat())}:0] expected);`,
    '  begin',
    ...inputs.map((net, k) => `    ${net.name} = ${chosen[k]};`),
    '    #1;',
    ...outputs.flatMap((nets, k) => [
      `    if ({${nets.map((net) => `dut.${net.name}`).join(', ')}} !== ${expected[k]})`,
      `      $fatal(1, "FAIL: ${stems[k]} differs in cycle %0d", cycle);`,
    ]),
    '    clk = 1;',
    '    #1 clk = 0;',
    '    cycle = cycle + 1;',
    '  end',
    'endtask',
  ];
}

function packed(nets: readonly Net[], values: Int32Array): string {
  const bits = `0${nets.map(({ signal, width }) => values[signal].toString(2).padStart(width, '0')).join('')}`;
  const literals = Array.from({ length: Math.ceil(bits.length / BITS_A_LITERAL) }, (_, k) => {
    const piece = bits.slice(k * BITS_A_LITERAL, (k + 1) * BITS_A_LITERAL);
    return `${piece.length}'h${BigInt(`0b${piece}`).toString(16)}`;
  });
  return literals.length > 1 ? `{${literals.join(', ')}}` : literals[0];
}

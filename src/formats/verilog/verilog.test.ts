import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../testing/cli.ts';
import { hasTool } from '../../../testing/outside.ts';
import { randomFabric } from '../../../testing/random-fabric.ts';
import { mesh } from '../../../testing/xy-mesh.ts';
import { emptyDiagram } from '../../document/diagram.ts';
import { EXAMPLE_NAMES, loadExample } from '../../document/examples.ts';
import { Sketch } from '../../document/sketch.ts';
import { netlistOf } from '../../netlist/elaborate.ts';
import { lower } from '../../netlist/lower.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { record } from '../waveforms/recording.ts';
import { exportVerilog } from './module.ts';

const CYCLES = 100;
const AWKWARD = [
  'module',
  'always',
  'join',
  'a.b',
  'a_b',
  'a b',
  'A_B',
  'é',
  'e',
  '队列',
  '1st',
  '*/ `define',
  'x\ny\\',
  'verilator lint_off',
  'key',
];

function awkward() {
  const s = new Sketch(emptyDiagram('endmodule /* "'));
  let [lead] = s.add({
    kind: 'source',
    name: 'clk',
    colours: "'wire' | 'WIRE' | 'a b' | 'a_b' | -2..1 | bool",
  });
  for (const name of AWKWARD) [lead] = s.add({ kind: 'queue', name }, s.mark(lead, { name }));
  s.add({ kind: 'sink', name: 'rst' }, lead);
  return s.diagram;
}

const examples = await Promise.all(
  EXAMPLE_NAMES.filter((name) => name !== 'cascade-26').map(async (name) => ({
    ...(await loadExample(name)),
    title: name,
  })),
);
/** Each under a title of its own, so that one run of a tool takes them all. */
const diagrams = [
  awkward(),
  emptyDiagram('Nothing'),
  { ...mesh(2), title: 'Mesh' },
  ...examples,
  ...Array.from({ length: 60 }, (_, seed) => ({
    ...randomFabric(seed, { size: 7 }),
    title: `random ${seed}`,
  })),
];
const modules = diagrams.map(exportVerilog);
const small = modules.filter((text) => text.length < 100_000);

function benchOf(diagram, seed) {
  return [
    ...record('testbench', new Simulation(lower(netlistOf(diagram)), { seed }), CYCLES, diagram.title),
  ].join('');
}

function run(command, words, files) {
  const { status, stdout, stderr } = spawnSync(command, words, {
    cwd: scratchFolder(files),
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

const icarus = (text) =>
  run('sh', ['-c', 'iverilog -g2001 -Wall -o all all.v && vvp all'], { 'all.v': text });

describe('the Verilog export', () => {
  it('keeps the names of channels, parts, colours and states', () => {
    const text = exportVerilog(examples.find(({ title }) => title === 'fedotov-example-3')) + modules[0];
    expect(text).toMatch(/output wire y_irdy,/);
    expect(text).toMatch(/localparam \w+_S1 = 1'b1;/);
    expect(text).toMatch(/input wire clk_offer,/);
    expect(text).toMatch(/reg \[1:0\] module_count;/);
    expect(text).toMatch(/a_b_irdy,[\s\S]*a_b_2_irdy,[\s\S]*a_b_3_irdy,/);
    expect(text).toMatch(/localparam \[3:0\] MINUS2 = /);
  });

  it.skipIf(!hasTool('iverilog'))('agrees in Icarus on every channel in every cycle', () => {
    const benches = diagrams.map(benchOf).map((text) => text.replace('$finish;', ''));
    const { status, output } = icarus([...modules, ...benches].join('\n'));
    expect(output).toBe(`PASS: ${CYCLES} cycles\n`.repeat(diagrams.length));
    expect(status).toBe(0);
  });

  it.skipIf(!hasTool('iverilog'))('fails its test bench when the module is wrong', () => {
    const faulty = modules[0].replace("module_count != 2'd2", "module_count != 2'd1");
    const { status, output } = icarus(faulty + benchOf(diagrams[0], 1));
    expect(output).toMatch(/FAIL: module differs in cycle \d+/);
    expect(status).not.toBe(0);
  });

  it.skipIf(!hasTool('verilator'))('passes the lint of Verilator', () => {
    const flags = ['--lint-only', '-Wall', '-Wno-MULTITOP', '-Wno-DECLFILENAME', '-Wno-UNUSED'];
    expect(run('verilator', [...flags, 'all.v'], { 'all.v': small.join('\n') })).toEqual({
      status: 0,
      output: '',
    });
  });

  it.skipIf(!hasTool('yosys'))('is synthesised by Yosys, without loops or latches', () => {
    const script =
      'read_verilog all.v; synth -noabc; check -assert; select -assert-none t:*LATCH*; select -assert-min 50 t:*DFF*';
    const some = small.filter((_, k) => k % 5 === 0);
    expect(run('yosys', ['-q', '-p', script], { 'all.v': some.join('\n') })).toEqual({
      status: 0,
      output: '',
    });
  });
});

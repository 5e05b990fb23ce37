// Builds Garland's Verilog with Verilator, inside a rig that has the same stimulus and counters as `garland sim`.
// The rig is Verilog too, so that Verilator can optimise across it and settles the logic once a cycle.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { declaration, interfaceOf } from '../src/formats/verilog/interface.ts';
import { writeModule } from '../src/formats/verilog/module.ts';
import type { Fabric } from '../src/netlist/lower.ts';
import { eraOf, keyOf } from '../src/simulation/compiled/dice.ts';
import { MIXERS } from '../src/simulation/hash.ts';
import type { ChannelCounts } from '../src/simulation/statistics.ts';

const OPTIMISE = '-O3 -march=native';

const MAIN = `#include <chrono>
#include <cstdio>
#include <cstdlib>
#include "Vrig.h"

int main(int, char** words) {
  Vrig rig;
  const auto run = [&](long cycles) {
    for (long k = 0; k < cycles; k++) { rig.clk = 0; rig.eval(); rig.clk = 1; rig.eval(); }
  };
  run(1);
  double best = 1e9;
  for (int lap = atoi(words[1]); lap > 0; lap--) {
    const auto start = std::chrono::steady_clock::now();
    run(atol(words[2]));
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  printf("%.9f\\n", best);
  rig.final();
}
`;

export interface Laps {
  /** Of the quickest lap. */
  readonly seconds: number;
  readonly channels: readonly ChannelCounts[];
}

/** Builds in `folder`. The fabric must have no traffic settings, and the seed is 1. */
export function verilate(fabric: Fabric, folder: string): (laps: number, cycles: number) => Laps {
  writeFileSync(join(folder, 'fabric.v'), writeModule(fabric, 'bench'));
  writeFileSync(join(folder, 'rig.sv'), rig(fabric));
  writeFileSync(join(folder, 'main.cpp'), MAIN);
  const flags = '--cc --exe --build -j 1 -O3 --x-assign fast --x-initial fast --noassert --top-module rig';
  const make = ['OPT_FAST', 'OPT_GLOBAL'].flatMap((name) => ['-MAKEFLAGS', `${name}='${OPTIMISE}'`]);
  execFileSync('verilator', [...flags.split(' '), ...make, 'rig.sv', 'fabric.v', 'main.cpp'], {
    cwd: folder,
  });
  return (laps, cycles) => {
    const output = execFileSync(join(folder, 'obj_dir', 'Vrig'), [`${laps}`, `${cycles}`], {
      encoding: 'utf8',
    });
    const [[seconds], ...counts] = output
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
    return {
      seconds,
      channels: counts.map(([transfers, offers]) => ({ transfers, blocked: offers - transfers })),
    };
  };
}

function rig(fabric: Fabric): string {
  const { name, choices, channels } = interfaceOf(fabric, 'bench');
  const word = (value: number): string => `32'd${value >>> 0}`;
  const moves = (channel: number): string =>
    `${channels[channel].irdy.name} && ${channels[channel].trdy.name}`;
  const stimulus = fabric.circuit.choices.map((choice, k) => {
    const net = choices[k];
    if (choice.role !== 'grant') {
      const drawn = `64'(draw(entropy * ${word(keyOf(choice))})) * ${choice.range} >> 32`;
      return `${declaration('wire', net)} = ${net.width}'(${drawn});`;
    }
    const turns = fabric.netlist.parts[choice.part].inputs.map(
      (input, port) => `${moves(input)} ? ${(port + 1) % choice.range} : `,
    );
    return `${declaration('reg', net)} = 0;\nalways @(posedge clk) ${net.name} <= rst ? 0 : ${turns.join('')}${net.name};`;
  });
  const ports = [...choices, ...channels.flatMap(({ irdy, trdy }) => [irdy, trdy])];
  const counters = channels.map(
    ({ irdy }, k) => `reg [31:0] moved${k} = 0, offered${k} = 0;
always @(posedge clk) if (!rst) begin moved${k} <= moved${k} + 32'(${moves(k)}); offered${k} <= offered${k} + 32'(${irdy.name}); end`,
  );
  return `/* verilator lint_off PINMISSING */
module rig(input wire clk);
function automatic [31:0] draw(input [31:0] x); draw = (x ^ (x >> 16)) * ${word(MIXERS[0])}; endfunction
function automatic [31:0] mix(input [31:0] x);
  mix = draw(x); mix = (mix ^ (mix >> 15)) * ${word(MIXERS[1])}; mix = mix ^ (mix >> 16);
endfunction
reg rst = 1;
reg [31:0] count = ${word(eraOf(1, 0))}, entropy = 0;
always @(posedge clk) begin rst <= 0; entropy <= mix(count); count <= count + ${word(eraOf(1, 0) | 1)}; end
${channels.map(({ irdy, trdy }) => `wire ${irdy.name}, ${trdy.name};`).join('\n')}
${stimulus.join('\n')}
${name} dut(.clk, .rst, ${ports.map((net) => `.${net.name}`).join(',\n')});
${counters.join('\n')}
final begin
${channels.map((_, k) => `$display("%0d %0d", moved${k}, offered${k});`).join('\n')}
end
endmodule
`;
}

// The compiled simulator against Verilator and against generated JavaScript, and how its time and memory grow.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Interpreter } from '../../src/circuit/interpreter.ts';
import type { Diagram } from '../../src/document/diagram.ts';
import { loadExample } from '../../src/document/examples.ts';
import { restore } from '../../src/document/restore.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { type Fabric, lower } from '../../src/netlist/lower.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cascade } from '../../testing/cascade.ts';
import { hasTool } from '../../testing/outside.ts';
import { mesh } from '../../testing/xy-mesh.ts';
import { javascriptLoop } from '../javascript-loop.ts';
import { garland, met, table } from '../suite.ts';
import { verilate } from '../verilator.ts';

/** Each side's quickest of many short laps counts, which a busy machine disturbs least. */
const LAPS = 1000;
const GATES_A_LAP = 3_000_000;
const STARTS = 5;

interface Case {
  readonly name: string;
  readonly file: string;
  readonly fabric: Fabric;
}

export default async function simulator(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'garland-'));
  const caseOf = (name: string, diagram: Diagram): Case => {
    const file = join(mkdtempSync(join(folder, 'case-')), 'fabric.xmas.json');
    writeFileSync(file, JSON.stringify(diagram));
    return { name, file, fabric: lower(netlistOf(diagram)) };
  };
  try {
    const cases = [
      caseOf('two agents', await loadExample('two-agents')),
      caseOf('4×4 mesh', mesh(4)),
      caseOf('100-stage cascade', cascade(100)),
    ];
    await backEnds(cases);
    if (hasTool('verilator')) await againstVerilator(cases);
    else console.log('\nVerilator is not installed, so the comparison with it is skipped.');
    await growth();
    memory(cases[0].file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function lapOf({ circuit }: Fabric): number {
  return Math.ceil(GATES_A_LAP / circuit.gates.length);
}

function secondsOf(action: () => unknown): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

/** Cycles a second. The pauses let the engine finish optimising in the background. */
async function speedOf(run: (cycles: number) => void, cycles: number, laps = LAPS): Promise<number> {
  let best = Number.POSITIVE_INFINITY;
  for (let lap = 0; lap < laps; lap++) {
    best = Math.min(
      best,
      secondsOf(() => run(cycles)),
    );
    if (lap % 100 === 99) await setTimeout(200);
  }
  return cycles / best;
}

async function compiled(fabric: Fabric): Promise<{ speed: number; simulation: Simulation }> {
  const simulation = new Simulation(fabric);
  return {
    simulation,
    speed: await speedOf((cycles) => simulation.runTo(simulation.cycle + cycles), lapOf(fabric)),
  };
}

const rounded = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');

async function backEnds(cases: readonly Case[]): Promise<void> {
  const row = table('Cycles a second, by back end', [
    'Fabric',
    'Primitives',
    'WebAssembly',
    'JavaScript',
    'Interpreter, without stimulus',
    'Counts agree',
  ]);
  for (const { name, fabric } of cases) {
    const { speed, simulation } = await compiled(fabric);
    const script = javascriptLoop(simulation.rig);
    const scripted = await speedOf(script.run, lapOf(fabric));
    const interpreter = new Interpreter(fabric.circuit);
    const choices = fabric.circuit.choices.map(() => 1);
    const interpret = (cycles: number): void => {
      for (let cycle = 0; cycle < cycles; cycle++) {
        interpreter.settle(choices);
        interpreter.tick();
      }
    };
    const interpreted = await speedOf(interpret, Math.ceil(lapOf(fabric) / 10), LAPS / 5);
    const agree = isDeepStrictEqual(
      script.transfers(),
      simulation.counts().map(({ transfers }) => transfers),
    );
    row(name, fabric.netlist.parts.length, ...[speed, scripted, interpreted].map(rounded), met(agree));
  }
}

async function againstVerilator(cases: readonly Case[]): Promise<void> {
  const row = table('Cycles a second against Verilator (target: 1.5 times)', [
    'Fabric',
    'Garland',
    'Verilator',
    'Ratio',
    'Counts agree',
    'Target',
  ]);
  const builds: number[] = [];
  for (const { name, file, fabric } of cases) {
    const start = performance.now();
    const run = verilate(fabric, join(file, '..'));
    builds.push((performance.now() - start) / 1000);
    const theirs = run(LAPS, lapOf(fabric));
    const { speed, simulation } = await compiled(fabric);
    const theirSpeed = lapOf(fabric) / theirs.seconds;
    const agree = isDeepStrictEqual(theirs.channels, simulation.counts());
    row(
      name,
      ...[speed, theirSpeed, speed / theirSpeed].map(rounded),
      met(agree),
      met(speed >= 1.5 * theirSpeed),
    );
  }
  firstCycles(cases, builds);
}

function firstCycles(cases: readonly Case[], builds: readonly number[]): void {
  const row = table('Seconds from file to first cycle (target: 100 times quicker than Verilator builds)', [
    'Fabric',
    'Verilator',
    'Running process',
    'Target',
    'New process, less its start',
    'Target',
    'Whole command',
  ]);
  const quickest = (action: () => unknown): number =>
    Math.min(...Array.from({ length: STARTS }, () => secondsOf(action)));
  const start = quickest(() => garland('sim', join(cases[0].file, 'absent')));
  for (const [k, { name, file }] of cases.entries()) {
    const warm = quickest(() =>
      new Simulation(lower(netlistOf(restore(JSON.parse(readFileSync(file, 'utf8')))))).runTo(1),
    );
    const whole = quickest(() => garland('sim', file, '--cycles', '1'));
    const withRatio = (seconds: number): string =>
      `${seconds.toFixed(3)} (${Math.round(builds[k] / seconds)}×)`;
    const judged = [warm, whole - start].flatMap((seconds) => [
      withRatio(seconds),
      met(100 * seconds <= builds[k]),
    ]);
    row(name, builds[k].toFixed(1), ...judged, withRatio(whole));
  }
}

async function growth(): Promise<void> {
  const row = table(
    'Cost of a cycle in cascades (target: for each primitive, at most twice that in the smallest)',
    ['Primitives', 'Cycles a second', 'Nanoseconds a primitive', 'Target'],
  );
  let first: number | undefined;
  for (const stages of [4, 40, 120, 400]) {
    const fabric = lower(netlistOf(cascade(stages)));
    const { speed } = await compiled(fabric);
    const cost = 1e9 / speed / fabric.netlist.parts.length;
    first ??= cost;
    row(fabric.netlist.parts.length, rounded(speed), cost.toFixed(2), met(cost <= 2 * first));
  }
}

function memory(file: string): void {
  const row = table(
    'Peak memory of `garland sim --stats` on two agents (target: within 10% of the shortest run)',
    ['Cycles', 'Seconds', 'MB', 'Target'],
  );
  let first: number | undefined;
  for (const cycles of [1e6, 1e7, 1e8]) {
    const { results, seconds, megabytes } = garland('sim', file, '--stats', '--cycles', `${cycles}`);
    first ??= megabytes;
    row(rounded(Number(results[0].cycles)), seconds, megabytes, met(megabytes <= 1.1 * first));
  }
}

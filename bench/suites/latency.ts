// Worst-case latency on the published cases A to E, and the guided search against plain random simulation.
import { loadExample } from '../../src/document/examples.ts';
import { Climber } from '../../src/latency/climber.ts';
import type { Monitor } from '../../src/latency/monitor.ts';
import { monitorFor } from '../../src/latency/portfolio.ts';
import { netlistOf } from '../../src/netlist/elaborate.ts';
import { CompiledStepper } from '../../src/simulation/compiled/compiled-stepper.ts';
import { Random } from '../../src/simulation/random.ts';
import { garland, type Measurement, median, met, table } from '../suite.ts';

type Result = Measurement['results'][number];

interface Case {
  readonly name: string;
  readonly flags?: readonly string[];
  readonly target: string;
  holds(result: Result, seconds: number): boolean;
}

const CASES: readonly Case[] = [
  {
    name: 'a',
    target: 'exactly 14, in 5 s',
    holds: ({ lower, upper }, seconds) => lower === 14 && upper === 14 && seconds <= 5,
  },
  { name: 'b', target: 'bounded', holds: ({ upper }) => upper !== null },
  {
    name: 'b',
    flags: ['--param', 'delay=10'],
    target: 'deadlock',
    holds: ({ cause }) => cause === 'deadlock',
  },
  { name: 'c', target: 'deadlock', holds: ({ cause }) => cause === 'deadlock' },
  { name: 'd', target: 'starvation', holds: ({ cause }) => cause === 'starvation' },
  {
    name: 'e',
    flags: ['--param', 'caches=3'],
    target: 'proved bounded',
    holds: ({ upper }) => upper !== null,
  },
  { name: 'e', target: 'proved bounded', holds: ({ upper }) => upper !== null },
];

const SEEDS = [1, 2, 3, 4, 5];
const MAX_CYCLES = 5_000_000;

export default async function latencySuite(): Promise<void> {
  const row = table('`garland latency`, whole command', [
    'Case',
    'Lower',
    'Upper',
    'Unbounded',
    'Seconds',
    'Target',
    '',
  ]);
  const results = CASES.map(({ name, flags = [], target, holds }) => {
    const {
      results: [result],
      seconds,
    } = garland('latency', `examples/latency-${name}.xmas.json`, ...flags);
    const cells = [result.lower, result.upper, result.cause].map((value) => String(value ?? '-'));
    row(
      [name.toUpperCase(), ...flags.slice(1)].join(', '),
      ...cells,
      seconds,
      target,
      met(holds(result, seconds)),
    );
    return result;
  });
  await compareSearches(Number(results[1].lower));
}

async function compareSearches(worst: number): Promise<void> {
  const diagram = await loadExample('latency-b');
  const monitor = monitorFor(netlistOf(diagram), diagram.latency ?? {});
  const [guided, plain] = [guidedCycles, randomCycles].map((cycles) =>
    median(SEEDS.map((seed) => cycles(monitor, worst, seed))),
  );
  const over = plain < MAX_CYCLES ? '' : 'over ';
  const row = table(
    `Cycles until case B shows its worst latency of ${worst}, median of ${SEEDS.length} seeds`,
    ['Guided search', 'Plain random simulation', 'Ratio', 'Target: 100'],
  );
  row(guided, `${over}${plain}`, `${over}${Math.floor(plain / guided)}`, met(plain >= 100 * guided));
}

function guidedCycles(monitor: Monitor, worst: number, seed: number): number {
  const climber = new Climber(monitor, seed);
  while (climber.record?.latency !== worst && climber.cycles < MAX_CYCLES) climber.attempt();
  return climber.record?.latency === worst ? climber.record.after : MAX_CYCLES;
}

/** Every choice is drawn evenly, and every packet is timed: in case B the responses come back in order. */
function randomCycles({ plain, route }: Monitor, worst: number, seed: number): number {
  const stepper = new CompiledStepper(plain.circuit);
  const random = new Random(seed);
  const [from, to] = [...route.starts.keys(), ...route.ends].map((channel) => plain.channels[channel]);
  const ranges = plain.circuit.choices.map(({ range }) => range);
  const chosen = new Int32Array(ranges.length);
  const started: number[] = [];
  for (let cycle = 0; cycle < MAX_CYCLES; cycle++) {
    for (let k = 0; k < ranges.length; k++) chosen[k] = random.below(ranges[k]);
    stepper.settle(chosen);
    if (stepper.values[from.irdy] && stepper.values[from.trdy]) started.push(cycle);
    if (stepper.values[to.irdy] && stepper.values[to.trdy] && cycle - (started.shift() as number) >= worst)
      return cycle + 1;
    stepper.tick();
  }
  return MAX_CYCLES;
}

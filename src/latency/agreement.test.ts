import { beforeAll, expect, it } from 'vitest';
import { plainLatency } from '../../testing/plain-latency.ts';
import { randomFabric } from '../../testing/random-fabric.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import type { Part } from '../document/diagram.ts';
import { InputError } from '../language/errors.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Random } from '../simulation/random.ts';
import { readTrace, writeTrace } from '../simulation/trace-file.ts';
import { localJob } from '../solver/job.ts';
import type { Answer } from './answer.ts';
import { mostDepartures } from './departures.ts';
import { exhaustiveLatency } from './exhaustive.ts';
import { inductiveLatency } from './induction.ts';
import { flowsOf } from './lemmas.ts';
import { monitorFor } from './portfolio.ts';
import { Search } from './search.ts';
import { stagedLatency } from './stages.ts';

const SEEDS = Number(process.env.GARLAND_SEEDS ?? 250);
let z3: ReturnType<typeof loadZ3> | undefined;
const job = localJob<Answer>(() => (z3 ??= loadZ3()));

/** Left as they are, nearly all random fabrics are unbounded. */
function paced(part: Part, random: Random): Part {
  if (random.chance(0.08)) return part;
  if (part.kind === 'merge') return { ...part, arbiter: 'round-robin' };
  if (part.kind === 'source') return { ...part, maxDelay: random.below(2) };
  if (part.kind !== 'sink') return part;
  const service = { delay: random.below(2), rate: 0.5, credit: 0 };
  return { ...part, ...(random.chance(0.3) ? { service } : { maxDelay: random.below(3) }) };
}

function caseFor(seed: number) {
  const random = new Random(seed);
  const diagram = randomFabric(seed, { size: 4 });
  diagram.sheets[0].parts = diagram.sheets[0].parts.map((part) => paced(part, random));
  const netlist = netlistOf(diagram);
  const [from, to] = [0, 1].map(() => (random.chance(0.6) ? random.pick(netlist.channels).name : undefined));
  try {
    const monitor = monitorFor(netlist, { from, to });
    const truth = plainLatency(monitor.plain, monitor.route, 20_000 * Math.sqrt(SEEDS / 250));
    return truth ? [{ seed, monitor, ...truth }] : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

let cases: ReturnType<typeof caseFor>;
beforeAll(() => {
  cases = Array.from({ length: SEEDS }, (_, seed) => caseFor(seed)).flat();
}, 0);

function expectSound(
  { lower, upper, unbounded }: Answer,
  { seed, monitor, worst, lingers }: (typeof cases)[0],
) {
  if (lower) expect(lower.cycles, `seed ${seed}`).toBeLessThanOrEqual(worst);
  if (upper) expect(upper.cycles, `seed ${seed}`).toBeGreaterThanOrEqual(worst);
  if (unbounded) expect(lingers, `seed ${seed}`).toBe(true);
  for (const { trace } of [lower ?? [], unbounded ?? []].flat())
    expect(readTrace(monitor.plain, writeTrace(monitor.plain, trace))).toEqual(trace);
  for (const { cycles, delays } of lower?.journey.stays ?? [])
    expect(delays.reduce((sum, delay) => sum + delay.cycles, 1)).toBe(cycles);
  if (lower) expect(lower.journey.stays.reduce((sum, stay) => sum + stay.cycles, 0)).toBe(lower.cycles);
}

it('explores to the worst case that a plain search finds', { timeout: 0 }, async () => {
  const kinds = new Set<string>();
  for (const one of cases) {
    const answer = await exhaustiveLatency(one.monitor, job).catch((error) => {
      expect([error.name, one.worst], `seed ${one.seed}`).toEqual(['InputError', -1]);
      return {} as Answer;
    });
    expectSound(answer, one);
    if (!answer.unbounded) expect(answer.upper?.cycles ?? -1, `seed ${one.seed}`).toBe(one.worst);
    kinds.add(answer.unbounded?.cause ?? (one.worst > 3 ? 'long' : 'short'));
  }
  expect([...kinds]).toEqual(expect.arrayContaining(['deadlock', 'stall', 'long', 'short']));
});

it('searches up to the worst case, and never beyond', { timeout: 0 }, async () => {
  let missed = 0;
  for (const one of cases) {
    const answer = await new Search(one.monitor).climb(3000, job);
    expectSound(answer, one);
    if (!answer.unbounded && (answer.lower?.cycles ?? -1) < one.worst) missed++;
  }
  expect(missed).toBeLessThan(cases.length / 20);
});

it('proves no bound by induction that a packet exceeds', { timeout: 0 }, async () => {
  let proved = 0;
  const bounded = cases.filter(({ worst, lingers }) => worst > 0 && !lingers).slice(0, SEEDS / 25);
  for (const one of bounded) {
    const answer = await inductiveLatency(one.monitor, 0, job);
    expectSound(answer, one);
    if (answer.upper) proved++;
  }
  expect(proved).toBeGreaterThan(bounded.length / 2);
});

it('adds up no stays to a bound that a packet exceeds', { timeout: 0 }, async () => {
  let proved = 0;
  const journeys = cases.filter(({ worst }) => worst > 0).slice(0, SEEDS / 8);
  for (const one of journeys) {
    const answer = await stagedLatency(one.monitor, job);
    expectSound(answer, one);
    if (answer.upper) proved++;
  }
  expect(proved).toBeGreaterThan(journeys.length / 5);
});

/** For each queue, the most packets that left all queues while one stayed in it, in a random run. */
function departuresSeen({ circuit, channels, probes }, queues, random) {
  const interpreter = new Interpreter(circuit);
  const moves = (channel) =>
    interpreter.values[channels[channel].irdy] & interpreter.values[channels[channel].trdy];
  const tallies = queues.map(() => []);
  const most = queues.map(() => 0);
  for (let cycle = 0; cycle < 300; cycle++) {
    interpreter.settle(circuit.choices.map(({ range }) => random.below(range)));
    const leaving = queues.filter(({ outputs }) => moves(outputs[0]));
    for (const [k, queue] of queues.entries()) {
      while (tallies[k].length < interpreter.values[probes[queue.index].count]) tallies[k].push(0);
      if (leaving.includes(queue)) tallies[k].shift();
      tallies[k] = tallies[k].map((tally) => tally + leaving.length);
      most[k] = Math.max(most[k], ...tallies[k]);
    }
    interpreter.tick();
  }
  return most;
}

it('limits the departures during a stay to no fewer than a run shows', { timeout: 0 }, async () => {
  let reached = 0;
  for (let seed = 0; seed < SEEDS / 5; seed++) {
    const netlist = netlistOf(randomFabric(seed, { size: 4 }));
    const queues = netlist.parts.filter(({ behaviour }) => behaviour.role === 'queue');
    const seen = departuresSeen(lower(netlist), queues, new Random(seed));
    for (const [k, queue] of queues.entries()) {
      const most = await mostDepartures(flowsOf(netlist), queue, job);
      expect(most ?? Infinity, `seed ${seed}, ${queue.name}`).toBeGreaterThanOrEqual(seen[k]);
      if (most > 0 && most === seen[k]) reached++;
    }
  }
  expect(reached).toBeGreaterThan(5);
});

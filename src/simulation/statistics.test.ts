import { describe, expect, it } from 'vitest';
import { randomFabric } from '../../testing/random-fabric.ts';
import { mesh } from '../../testing/xy-mesh.ts';
import { loadExample } from '../document/examples.ts';
import { Sketch } from '../document/sketch.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { estimate } from './estimate.ts';
import { Histogram } from './histogram.ts';
import { Simulation } from './simulation.ts';
import { bottleneckOf, overallLatency, sinkChannels } from './statistics.ts';

function measured(diagram, cycles, options = {}) {
  const netlist = netlistOf(diagram);
  const simulation = new Simulation(lower(netlist), {
    occupancy: true,
    timed: sinkChannels(netlist),
    ...options,
  });
  simulation.runTo(cycles);
  return { netlist, simulation, statistics: simulation.statistics() };
}

function chain(sizes, sink) {
  const s = new Sketch();
  const last = sizes.reduce(
    (lead, size, k) => s.add({ kind: 'queue', name: `q${k}`, size }, lead)[0],
    s.add({ kind: 'source' })[0],
  );
  s.add({ kind: 'sink', name: 'out', ...sink }, last);
  return s.diagram;
}

/** Carries each packet's birth along in plain lists, for fabrics whose junctions read one packet at a time. */
function plainLatencies({ netlist: { parts, channels }, simulation }, cycles) {
  const births = parts.map(({ initial }) => initial.map(() => undefined));
  const all = new Histogram();
  let cycle = 0;
  for (const values of simulation.signals(simulation.start, cycles)) {
    const moves = (channel) => values[simulation.rig.transfers[channel]] === 1;
    const birthOn = (channel) => {
      const { index, behaviour, inputs } = parts[channels[channel].from.part];
      if (behaviour.role === 'source') return behaviour.patient ? undefined : cycle;
      return behaviour.role === 'queue' ? births[index][0] : birthOn(inputs.find(moves));
    };
    const ends = parts.filter(
      ({ behaviour, inputs }) => ['queue', 'sink'].includes(behaviour.role) && moves(inputs[0]),
    );
    const arrivals = ends.map((part) => [part, birthOn(part.inputs[0])]);
    for (const { index, behaviour, outputs } of parts)
      if (behaviour.role === 'queue' && moves(outputs[0])) births[index].shift();
    for (const [{ index, behaviour }, birth] of arrivals) {
      if (behaviour.role === 'queue') births[index].push(birth);
      else if (birth !== undefined) all.add(cycle - birth);
    }
    cycle++;
  }
  return all.distribution();
}

describe('latency', () => {
  it('is one cycle for each empty queue', () => {
    const { statistics } = measured(chain([2, 2, 2], { mode: 'eager' }), 1000);
    expect(overallLatency(statistics).bins).toEqual([[3, statistics.channels.at(-1).transfers]]);
  });

  it('agrees with following every packet, in a mesh and in random fabrics', () => {
    const joinless = Array.from({ length: 300 }, (_, seed) => randomFabric(seed, { plain: true })).filter(
      ({ sheets }) => sheets[0].parts.every(({ kind }) => kind !== 'join'),
    );
    expect(joinless.length).toBeGreaterThan(40);
    for (const diagram of [mesh(3), ...joinless]) {
      const timed = netlistOf(diagram)
        .parts.filter(({ kind }) => kind === 'sink')
        .map(({ inputs }) => inputs[0]);
      const run = measured(diagram, 400, { timed });
      expect(overallLatency(run.statistics)).toEqual(plainLatencies(run, 400));
    }
  });

  it('follows the packet through a join, and not the credit that has been round before', () => {
    const s = new Sketch();
    const returned = s.lead();
    const [credit] = s.add({ kind: 'queue', size: 3, initial: [{ count: 2 }] }, returned);
    const [sent] = s.add(
      { kind: 'join', result: 'b' },
      credit,
      ...s.add({ kind: 'source', colours: '0..3' }),
    );
    const [out, back] = s.add({ kind: 'fork', outputs: ['p', 'token'] }, ...s.add({ kind: 'queue' }, sent));
    s.drive(returned, back);
    s.add({ kind: 'sink', mode: 'eager' }, out);
    expect(overallLatency(measured(s.diagram, 500).statistics)).toMatchObject({ mean: 1, max: 1 });
  });

  it('counts each packet once, and not again where its credit is spent', async () => {
    const { netlist, statistics } = measured(await loadExample('credit-loop'), 500);
    expect([...statistics.latency.keys()].map((channel) => netlist.channels[channel].name)).toEqual(['out']);
  });

  it("obeys Little's law with the occupancy", () => {
    const { statistics } = measured(chain([6], { traffic: { probability: 0.55 } }), 100_000);
    const throughput = statistics.channels[1].transfers / statistics.cycles;
    expect(statistics.occupancy.get(1).mean).toBeCloseTo(throughput * overallLatency(statistics).mean, 2);
  });
});

describe('the bottleneck', () => {
  const nameIn = (diagram, options) => {
    const { netlist, statistics } = measured(diagram, 5000, options);
    return netlist.parts[bottleneckOf(netlist, statistics)?.part]?.name;
  };

  it('is the part at which the blocking starts, if there is any', () => {
    expect(nameIn(chain([2, 1, 2], {}), { eager: true })).toBe('q1');
    expect(nameIn(chain([2, 2], { traffic: { period: 5 } }))).toBe('out');
    expect(nameIn(chain([2, 2], { mode: 'eager' }))).toBeUndefined();
  });
});

describe('summaries', () => {
  it('give percentiles by rank, also for rare large values', () => {
    const histogram = new Histogram();
    for (let value = 1; value <= 99; value++) histogram.add(value);
    histogram.add(1_000_000);
    expect(histogram.distribution()).toMatchObject({ count: 100, p50: 50, p90: 90, p99: 99, max: 1_000_000 });
  });

  it("give Student's interval", () => {
    const samples = (count) => Array.from({ length: count }, (_, k) => k);
    const quantile = (count) => estimate(samples(count)).margin / Math.sqrt((count + 1) / 12);
    expect([2, 5, 8, 10, 31].map((count) => quantile(count).toFixed(2))).toEqual([
      '12.71',
      '2.78',
      '2.36',
      '2.26',
      '2.04',
    ]);
    expect(estimate([3])).toEqual({ mean: 3 });
  });
});

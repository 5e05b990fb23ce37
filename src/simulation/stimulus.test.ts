import { describe, expect, it } from 'vitest';
import { Sketch } from '../document/sketch.ts';
import { show } from '../language/values.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Simulation } from './simulation.ts';

/** The transfers from a source straight into a sink, as `[cycle, value]`. */
function transfers(source, sink, cycles, options = {}) {
  const s = new Sketch();
  s.add({ kind: 'sink', name: 'out', ...sink }, ...s.add({ kind: 'source', name: 'in', ...source }));
  return transfersIn(s, 0, cycles, options);
}

function transfersIn({ diagram }, channel, cycles, options) {
  const simulation = new Simulation(lower(netlistOf(diagram)), options);
  const { transfers: moves, channels, netlist } = simulation.rig;
  return Array.from(simulation.signals(simulation.start, cycles), (values, cycle) =>
    values[moves.at(channel)] ? [[cycle, show(netlist.palette[values[channels.at(channel).data]])]] : [],
  ).flat();
}

const EAGER = { mode: 'eager' };
const times = (all) => all.map(([cycle]) => cycle);
const shareOf = (all, value) => all.filter(([, shown]) => shown === value).length / all.length;
const at = (...cycles) => cycles.map((cycle) => ({ cycle }));

describe('traffic', () => {
  it('follows a probability, at a source and at a sink', () => {
    expect(transfers({ traffic: { probability: 0.2 } }, EAGER, 40_000).length / 40_000).toBeCloseTo(0.2, 2);
    expect(transfers(EAGER, { traffic: { probability: 0.9 } }, 40_000).length / 40_000).toBeCloseTo(0.9, 2);
    expect(transfers({ traffic: { probability: 0 } }, EAGER, 100)).toEqual([]);
  });

  it('follows a period, a script, and a script that repeats', () => {
    expect(times(transfers({ traffic: { period: 4 } }, EAGER, 13))).toEqual([0, 4, 8, 12]);
    expect(times(transfers({ traffic: { period: 1 } }, EAGER, 3))).toEqual([0, 1, 2]);
    expect(times(transfers({ traffic: { script: at(7, 2, 2) } }, EAGER, 50))).toEqual([2, 3, 7]);
    expect(times(transfers(EAGER, { traffic: { script: at(1, 3, 3), period: 5 } }, 12))).toEqual([
      1, 3, 6, 8, 11,
    ]);
  });

  it('catches up at a blocked source, but lapses at an idle sink', () => {
    const late = { traffic: { script: at(10, 11, 12, 13, 14, 15, 16) } };
    expect(times(transfers({ traffic: { period: 4 } }, late, 17))).toEqual([10, 11, 12, 13, 16]);
    expect(times(transfers(late, { traffic: { period: 4 } }, 21))).toEqual([10, 12, 16, 20]);
  });

  it('sends the colours of a script, and refuses one that the source lacks', () => {
    const source = (value) => ({
      colours: '0..9',
      traffic: {
        script: [
          { cycle: 1, value: '7' },
          { cycle: 2, value },
        ],
      },
    });
    expect(transfers(source('3'), EAGER, 9)).toEqual([
      [1, '7'],
      [2, '3'],
    ]);
    expect(() => transfers(source('12'), EAGER, 9)).toThrow(
      'Source "in", traffic.script: it never offers 12.',
    );
  });

  it('weighs colours, and the values within a wide field', () => {
    const weights = [
      { when: 'p == 0', weight: 6 },
      { when: 'p == 1', weight: 0 },
      { when: 'p < 3', weight: 3 },
    ];
    const mixed = transfers({ ...EAGER, colours: '0..3', traffic: { weights } }, EAGER, 50_000);
    expect(['0', '1', '2', '3'].map((value) => shareOf(mixed, value).toFixed(2))).toEqual([
      '0.60',
      '0.00',
      '0.30',
      '0.10',
    ]);
    const wide = { ...EAGER, colours: '0..9999', traffic: { weights: [{ when: 'p < 1000', weight: 3 }] } };
    expect(shareOf(transfers(wide, EAGER, 50_000), '0..999')).toBeCloseTo(0.25, 2);
  });

  it('is overridden by eagerness, and that by a load', () => {
    const slow = { traffic: { period: 9 } };
    expect(transfers(slow, slow, 100, { eager: true })).toHaveLength(100);
    expect(transfers(slow, slow, 40_000, { eager: true, load: 0.3 }).length / 40_000).toBeCloseTo(0.3, 2);
    expect(transfers({ patient: true }, slow, 100, { eager: true, load: 0.3 })).toHaveLength(100);
  });

  it('stays within an arrival curve', () => {
    expect(transfers({ arrival: { burst: 2, rate: 0.25 } }, EAGER, 401, { eager: true })).toHaveLength(102);
  });

  it('takes turns at a fair merge', () => {
    const s = new Sketch();
    const inputs = ['0', '1', '2'].flatMap((k) => s.add({ kind: 'source', colours: `${k}..${k}`, ...EAGER }));
    s.add({ kind: 'sink' }, ...s.add({ kind: 'merge', inputs: 3 }, ...inputs));
    expect(
      transfersIn(s, -1, 60)
        .map(([, value]) => value)
        .join(''),
    ).toMatch(/^(012){5,}(0|01)?$/);
  });

  it('names the field that makes no sense', () => {
    const refusal = (traffic) => () => transfers({ colours: '0..1', traffic }, EAGER, 1);
    expect(refusal({ probability: 1.5 })).toThrow(/traffic.probability/);
    expect(refusal({ period: 0 })).toThrow(/traffic.period.*from 1/);
    expect(refusal({ period: 4, script: at(4) })).toThrow(/traffic.script.0.cycle/);
    expect(refusal({ period: 4, probability: 0.5 })).toThrow(/traffic.probability.*either/);
    expect(refusal({ weights: [{ when: 'true', weight: 0 }] })).toThrow(/traffic.weights/);
  });
});

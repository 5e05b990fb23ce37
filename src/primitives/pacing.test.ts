import { describe, expect, it } from 'vitest';
import { Interpreter } from '../circuit/interpreter.ts';
import { type Lead, type PartSketch, Sketch } from '../document/sketch.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Random } from '../simulation/random.ts';

function chain(...parts: PartSketch[]) {
  const sketch = new Sketch();
  let leads: Lead[] = [];
  for (const part of parts) leads = sketch.add(part, ...leads);
  return sketch;
}

/** For each channel, the cycles in which it transfers. */
function transfers(sketch: Sketch, cycles: number, choose: (role: string, cycle: number) => boolean) {
  const fabric = lower(netlistOf(sketch.diagram));
  const interpreter = new Interpreter(fabric.circuit);
  const times = fabric.channels.map((): number[] => []);
  for (let cycle = 0; cycle < cycles; cycle++) {
    interpreter.settle(fabric.circuit.choices.map(({ role }) => Number(choose(role, cycle))));
    for (const [k, { irdy, trdy }] of fabric.channels.entries())
      if (interpreter.values[irdy] && interpreter.values[trdy]) times[k].push(cycle);
    interpreter.tick();
  }
  return times;
}

const upTo = (times: number[], cycle: number) => times.filter((time) => time <= cycle).length;
const greedyAndLazy = (role: string) => role === 'offer';

describe('an arrival curve', () => {
  it('lets a source send just when the definition allows one more packet', () => {
    const random = new Random(1);
    for (let round = 0; round < 40; round++) {
      const [burst, tenths] = [1 + random.below(5), 1 + random.below(10)];
      const wishes = Array.from({ length: 80 }, () => random.chance(0.6));
      const source = { kind: 'source', arrival: { burst, rate: tenths / 10 } } as const;
      const [sent] = transfers(chain(source, { kind: 'sink', mode: 'eager' }), 80, (_, t) => wishes[t]);
      const expected: number[] = [];
      for (let t = 1; t < 80; t++) {
        const fits = (s: number) =>
          10 * (expected.length + 1 - upTo(expected, s)) <= 10 * burst + tenths * (t - s);
        if (wishes[t] && Array.from({ length: t }, (_, s) => s).every(fits)) expected.push(t);
      }
      expect(sent).toEqual(expected);
    }
  });

  it('keeps releasing behind a blocked offer, up to the backlog', () => {
    const source = { kind: 'source', mode: 'eager', arrival: { burst: 0.9, rate: 0.1, backlog: 2 } } as const;
    const [sent] = transfers(chain(source, { kind: 'sink' }), 120, (_, cycle) => cycle >= 100);
    expect(sent).toEqual([100, 101, 102, 103, 111]);
  });
});

describe('a service curve', () => {
  it('forces a transfer just when the min-plus convolution, rounded up, demands one', () => {
    const random = new Random(2);
    for (let round = 0; round < 60; round++) {
      const [delay, tenths, queued] = [random.below(5), 1 + random.below(10), round % 3 > 0];
      const [offers, wishes] = [0.5, 0.15].map((p) => Array.from({ length: 60 }, () => random.chance(p)));
      const sketch = chain({ kind: 'source' }, ...(queued ? [{ kind: 'queue', size: 4 } as const] : []), {
        kind: 'sink',
        service: { delay, rate: tenths / 10, credit: 100 },
      });
      const times = transfers(sketch, 60, (role, t) => (role === 'offer' ? offers : wishes)[t]);
      const served = times.at(-1) as number[];
      const arrived = queued
        ? times[0]
        : [-1, ...served].map((t) => offers.indexOf(true, t + 1)).filter((t) => t >= 0);
      for (let t = 0; t < 60; t++) {
        const bounds = Array.from({ length: t + 2 }, (_, k) => k - 1).map(
          (s) => 10 * upTo(arrived, s) + tenths * Math.max(0, t - s - delay),
        );
        const before = upTo(served, t - 1);
        const present = upTo(arrived, queued ? t - 1 : t) > before;
        expect(served.includes(t)).toBe(present && (wishes[t] || Math.min(...bounds) > 10 * before));
      }
    }
  });

  it('gives the worst run of the published case A', () => {
    const sketch = chain(
      { kind: 'source', arrival: { burst: 5, rate: 0.3 } },
      { kind: 'queue', size: 5 },
      { kind: 'queue', size: 10 },
      { kind: 'sink', service: { delay: 4, rate: 0.4 } },
    );
    const [sent, , served] = transfers(sketch, 22, greedyAndLazy);
    expect(sent.slice(0, 7)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(served).toEqual([6, 8, 11, 13, 16, 18, 21]);
  });
});

describe('a bounded delay', () => {
  it('makes a source offer and a sink accept in time', () => {
    const sketch = chain({ kind: 'source', maxDelay: 2 }, { kind: 'sink', maxDelay: 3 });
    expect(transfers(sketch, 18, () => false)[0]).toEqual([5, 11, 17]);
  });

  it('counts from the packet’s arrival at a fork, whose offer the sink cannot see', () => {
    const sketch = new Sketch();
    const [out, timer] = sketch.add({ kind: 'fork' }, ...sketch.add({ kind: 'source' }));
    sketch.add({ kind: 'sink', maxDelay: 3 }, timer);
    const merged = sketch.add({ kind: 'merge' }, out, ...sketch.add({ kind: 'source', mode: 'dead' }));
    sketch.add({ kind: 'sink', mode: 'eager' }, ...merged);
    expect(transfers(sketch, 20, (role, cycle) => role === 'offer' && cycle === 10)[0]).toEqual([13]);
  });
});

it.each([
  [{ burst: 5, rate: 0 }, 'The rate must be'],
  [{ burst: 5, rate: 1.5 }, 'The rate must be'],
  [{ burst: -1, rate: 0.5 }, 'The burst must be'],
  [{ burst: 0, rate: 0.5 }, 'No packet could ever be sent'],
  [{ burst: 1, rate: 0.123457 }, 'four decimal places'],
])('refuses the senseless curve %j', (arrival, message) => {
  expect(() => netlistOf(chain({ kind: 'source', arrival }, { kind: 'sink' }).diagram)).toThrow(message);
});

import { describe, expect, it } from 'vitest';
import { randomFabric } from '../../testing/random-fabric.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { Random } from '../simulation/random.ts';
import { CircuitBuilder } from './builder.ts';
import { Interpreter } from './interpreter.ts';
import { lookup } from './lookup.ts';
import { forEachCycle } from './successors.ts';

const everyVector = (ranges) =>
  ranges.reduce(
    (vectors, range) => vectors.flatMap((v) => Array.from({ length: range }, (_, k) => [...v, k])),
    [[]],
  );

describe('the circuit builder', () => {
  it('refuses a combinational loop', () => {
    const c = new CircuitBuilder();
    const wire = c.wire();
    c.drive(wire, c.not(wire));
    expect(() => c.finish([wire])).toThrow('combinational loop');
  });

  it('looks rows up by several keys', () => {
    const random = new Random(1);
    for (let round = 0; round < 50; round++) {
      const ranges = Array.from({ length: 1 + random.below(3) }, () => 2 + random.below(3));
      const c = new CircuitBuilder();
      const keys = ranges.map((range, k) => c.choice({ name: `k${k}`, role: 'colour', part: 0 }, range, 1));
      const rows = everyVector(ranges)
        .filter(() => random.chance(0.4))
        .map((vector) => ({ keys: vector, value: 1 + random.below(9) }));
      const found = lookup(c, keys, rows);
      const { circuit, final } = c.finish([found]);
      const interpreter = new Interpreter(circuit);
      for (const vector of everyVector(ranges)) {
        interpreter.settle(vector);
        expect(interpreter.values[final(found)]).toBe(
          rows.find((row) => `${row.keys}` === `${vector}`)?.value ?? 0,
        );
      }
    }
  });
});

describe('the choices that a search tries', () => {
  it('give every cycle that any choices give', () => {
    let compared = 0;
    for (let seed = 1; seed <= 150; seed++) {
      const { circuit, channels } = lower(netlistOf(randomFabric(seed)));
      const ranges = circuit.choices.map(({ range }) => range);
      if (ranges.reduce((a, b) => a * b, 1) > 300) continue;
      const interpreter = new Interpreter(circuit);
      const { values } = interpreter;
      const outcome = () =>
        `${interpreter.nextState()} ${channels.map((c) => [values[c.irdy], values[c.trdy], values[c.irdy] && values[c.data]])}`;
      const random = new Random(seed);
      for (let cycle = 0; cycle < 8; cycle++, compared++) {
        const tried = new Set();
        forEachCycle(interpreter, () => !!tried.add(outcome()));
        const possible = everyVector(ranges).map((vector) => {
          interpreter.settle(vector);
          return outcome();
        });
        expect(tried).toEqual(new Set(possible));
        interpreter.settle(ranges.map((range) => random.below(range)));
        interpreter.tick();
      }
    }
    expect(compared).toBeGreaterThan(500);
  });
});

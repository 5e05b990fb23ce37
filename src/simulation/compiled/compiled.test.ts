import { describe, expect, it } from 'vitest';
import { randomCircuit } from '../../../testing/random-circuit.ts';
import { Interpreter } from '../../circuit/interpreter.ts';
import { Histogram } from '../histogram.ts';
import { CompiledStepper } from './compiled-stepper.ts';
import { draw, entropy, keyOf } from './dice.ts';
import { RandomLoop } from './random-loop.ts';

// The large ones span several functions.
const circuits = Array.from({ length: 60 }, (_, seed) => randomCircuit(seed, seed % 15 === 0 ? 3000 : 80));
const drawsOf = ({ choices }, seed, cycle) =>
  choices.map((choice) => draw(entropy(seed, cycle), keyOf(choice), choice.range));

describe('the compiled stepper', () => {
  it('agrees with the interpreter on every signal in every cycle', () => {
    for (const circuit of circuits) {
      const [compiled, reference] = [new CompiledStepper(circuit), new Interpreter(circuit)];
      for (let cycle = 0; cycle < 40; cycle++) {
        for (const stepper of [compiled, reference]) stepper.settle(drawsOf(circuit, 5, cycle));
        expect(compiled.values.join()).toBe(reference.values.join());
        expect(compiled.nextState().join()).toBe(reference.nextState().join());
        for (const stepper of [compiled, reference]) cycle === 20 ? stepper.reset() : stepper.tick();
        expect(compiled.state().join()).toBe(reference.state().join());
      }
    }
  });
});

describe('the compiled loop', () => {
  it('reaches the states of the interpreter, with the same tallies and samples', () => {
    for (const [seed, circuit] of circuits.entries()) {
      const signals = [...circuit.gates.keys()];
      const tallies = signals.filter((signal) => circuit.gates[signal].max <= 1 && signal % 2 === seed % 2);
      const samplers = circuit.registers
        .slice(0, 5)
        .map(({ signal }, k) => ({ when: tallies.at(-k), value: signal }));
      const loop = new RandomLoop(circuit, { tallies, samplers });
      loop.seed = seed;
      const reference = new Interpreter(circuit);
      const counts = tallies.map(() => 0);
      const histograms = samplers.map(() => new Histogram());
      let cycle = 0;
      for (const stretch of [1, 1, 3, 255, 300]) {
        loop.run(stretch);
        for (; cycle < loop.cycle; cycle++) {
          reference.settle(drawsOf(circuit, seed, cycle));
          const { values } = reference;
          for (const [k, signal] of tallies.entries()) counts[k] += values[signal];
          for (const [k, { when, value }] of samplers.entries())
            if (values[when]) histograms[k].add(values[value]);
          reference.tick();
        }
        expect(loop.state.join()).toBe(reference.state().join());
      }
      expect(tallies.map((signal) => loop.tally(signal))).toEqual(counts);
      expect(samplers.map((_, k) => loop.histogram(k).distribution())).toEqual(
        histograms.map((h) => h.distribution()),
      );
    }
  });
});

describe('the draws', () => {
  it('are even, and independent between choices, cycles and seeds', () => {
    const [a, b] = [{ name: 'source1.offer' }, { name: 'source2.offer' }].map(keyOf);
    const pairs = [
      (cycle) => [draw(entropy(1, cycle), a, 6), draw(entropy(1, cycle), b, 6)],
      (cycle) => [draw(entropy(1, cycle), a, 6), draw(entropy(1, cycle + 1), a, 6)],
      (cycle) => [draw(entropy(1, cycle), a, 6), draw(entropy(2, cycle), a, 6)],
    ];
    for (const pair of pairs) {
      const cells = new Array(36).fill(0);
      for (let cycle = 0; cycle < 72_000; cycle++) cells[pair(cycle).reduce((x, y) => 6 * x + y)]++;
      const chiSquared = cells.reduce((sum, count) => sum + (count - 2000) ** 2 / 2000, 0);
      expect(chiSquared).toBeLessThan(66.6); // The 99.9th percentile at 35 degrees of freedom.
    }
  });
});

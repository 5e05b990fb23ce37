// Random circuits that use every gate, for testing back ends against the interpreter.
import { CircuitBuilder } from '../src/circuit/builder.ts';
import { type Circuit, type Signal, TRUE } from '../src/circuit/circuit.ts';
import { indices } from '../src/primitives/primitive.ts';
import { Random } from '../src/simulation/random.ts';

const MAXIMA = [1, 2, 7, 300, 5000, 70_000];

export function randomCircuit(seed: number, size: number): Circuit {
  const random = new Random(seed);
  const c = new CircuitBuilder();
  const registers = indices(1 + (size >> 3)).map((k) => {
    const max = random.pick(MAXIMA);
    return { ...c.register(`r${k}`, max, random.below(max + 1)), max };
  });
  const choose = (name: string, range: number): Signal =>
    c.choice({ name, role: 'option', part: 0 }, range, TRUE);
  const bits = [
    0,
    1,
    choose('bit', 2),
    ...registers.filter(({ max }) => max === 1).map(({ signal }) => signal),
  ];
  const words = [...registers.map(({ signal }) => signal), choose('die', 6), choose('byte', 256)];
  const bit = (): Signal => random.pick(bits);
  const word = (): Signal =>
    random.chance(0.15) ? c.constant(random.below(9)) : random.chance(0.1) ? bit() : random.pick(words);
  const atMost = (max: number, value: Signal): Signal =>
    c.mux(c.less(c.constant(max), value), c.constant(max), value);
  const table = (): Map<number, number> => {
    const [first, max] = [random.pick([0, 1, 200]), random.pick(MAXIMA)];
    return new Map(indices(12).map(() => [first + random.below(16), random.below(max + 1)]));
  };
  const makers = [
    () => bits.push(c.not(bit())),
    () => bits.push(c.and(bit(), bit())),
    () => bits.push(c.or(bit(), bit())),
    () => bits.push(c.equal(word(), word())),
    () => bits.push(c.less(word(), word())),
    () => words.push(atMost(100_000, c.add(word(), word()))),
    () => words.push(c.subtract(word(), word())),
    () => words.push(c.mux(bit(), word(), word())),
    () => words.push(c.table(word(), table())),
  ];
  for (let gate = 0; gate < size; gate++) random.pick(makers)();
  for (const { next, max } of registers) {
    const peers = registers.filter((other) => other.max === max);
    c.drive(next, random.chance(0.3) ? random.pick(peers).signal : atMost(max, word()));
  }
  return c.finish([...bits, ...words]).circuit;
}

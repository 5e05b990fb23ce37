// Reads the values that a sweep runs through: `1,2,4`, `1:8`, or `0.1:0.9:0.2` with a step.
import { InputError } from '../language/errors.ts';

const MAX_VALUES = 10_000;
const DEFAULT_LOAD_STEP = 0.1;

export function parseLoads(text: string): number[] {
  const loads = parseValues(text, DEFAULT_LOAD_STEP);
  if (loads.every((load) => load >= 0 && load <= 1)) return loads;
  throw new InputError('A load is a probability, from 0 to 1.');
}

export function parseIntegers(text: string): number[] {
  const values = parseValues(text, 1);
  if (values.every(Number.isSafeInteger)) return values;
  throw new InputError('A parameter takes whole numbers only.');
}

function parseValues(text: string, defaultStep: number): number[] {
  const values = new Set<number>();
  for (const item of text.split(',')) {
    const numbers = item
      .split(':')
      .map((word) => (/^\s*-?(?:\d+\.?\d*|\.\d+)\s*$/.test(word) ? Number(word) : Number.NaN));
    if (numbers.length > 3 || !numbers.every(Number.isFinite))
      throw new InputError('Give numbers or ranges FROM:TO:STEP, with commas between them.');
    const [from, to = from, step = defaultStep] = numbers;
    if (to < from) throw new InputError(`The range ${item.trim()} runs backwards.`);
    if (step <= 0) throw new InputError(`The step of ${item.trim()} must be above 0.`);
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (values.size + count > MAX_VALUES) throw new InputError(`That is more than ${MAX_VALUES} values.`);
    // Rounding turns 0.30000000000000004 back into what was meant.
    for (let k = 0; k < count; k++) values.add(Number((from + k * step).toFixed(12)));
  }
  return [...values];
}

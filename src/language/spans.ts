// Arithmetic on wide integers, which stay symbolic until a decision depends on them.
import { LanguageError } from './errors.ts';
import type { ArithmeticOperator } from './syntax.ts';

/** The piece of a source's field that a span was computed from. */
interface Origin {
  readonly field: string;
  readonly min: number;
  readonly max: number;
}

/** Some integer among min, min + step, … max. Every decision so far came out the same for all of them. */
export interface Span {
  readonly kind: 'span';
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly origin: Origin;
  /** Set when the value is the origin's value plus this, so that a cut maps back exactly. */
  readonly shift?: number;
}

export type Integer = number | Span;

/** Thrown when the values of a span disagree. It says how to split the source's field so that they may agree. */
export class Undecided {
  constructor(
    readonly field: string,
    readonly split: { cuts: number[] } | { modulus: number },
  ) {}
}

const MAX_MODULUS = 256;

const lowest = (value: Integer): number => (typeof value === 'number' ? value : value.min);
const highest = (value: Integer): number => (typeof value === 'number' ? value : value.max);

export function sourceSpan(field: string, min: number, max: number, step: number): Integer {
  return min === max ? min : { kind: 'span', min, max, step, origin: { field, min, max }, shift: 0 };
}

export function less(a: Integer, b: Integer): boolean {
  if (highest(a) < lowest(b)) return true;
  if (lowest(a) >= highest(b)) return false;
  throw undecided(a, b, typeof b === 'number' ? [0] : [1]);
}

export function sameInteger(a: Integer, b: Integer): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a === b;
  if (highest(a) < lowest(b) || highest(b) < lowest(a)) return false;
  throw undecided(a, b, [0, 1]);
}

/** Division rounds down, and `%` takes the divisor's sign. */
export function calculate(operator: ArithmeticOperator, a: Integer, b: Integer): Integer {
  if ((operator === '/' || operator === '%') && sameInteger(b, 0))
    throw new LanguageError('Division by zero.');
  if (typeof a === 'number' && typeof b === 'number') return exactly(operator, a, b);
  if (operator === '%') return remainder(a, b);
  if (operator === '+' && typeof a === 'number') return calculate('+', b, a);
  const corners = [lowest(a), highest(a)].flatMap((x) =>
    [lowest(b), highest(b)].map((y) => exactly(operator, x, y)),
  );
  const [min, max] = [Math.min(...corners), Math.max(...corners)];
  if (min === max) return min;
  if (typeof a !== 'number' && typeof b === 'number' && (operator === '+' || operator === '-')) {
    return { ...a, min, max, shift: a.shift === undefined ? undefined : a.shift + min - a.min };
  }
  return { kind: 'span', min, max, step: 1, origin: widestOrigin(a, b) };
}

function remainder(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' || typeof b !== 'number' || b < 0) throw undecided(a, b, []);
  if (a.step % b === 0) return exactly('%', a.min, b);
  if (a.shift !== undefined && b <= MAX_MODULUS) throw new Undecided(a.origin.field, { modulus: b });
  const laps = Math.floor(a.min / b);
  if (laps === Math.floor(a.max / b)) return calculate('-', a, laps * b);
  return { kind: 'span', min: 0, max: b - 1, step: 1, origin: a.origin };
}

function exactly(operator: ArithmeticOperator, a: number, b: number): number {
  const result = unchecked(operator, a, b);
  if (!Number.isSafeInteger(result)) throw new LanguageError(`${a} ${operator} ${b} is beyond 2^53.`);
  return result + 0; // Turns -0 into 0.
}

function unchecked(operator: ArithmeticOperator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return Math.floor(a / b);
    case '%': {
      const rest = a % b;
      return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
    }
  }
}

function widestOrigin(a: Integer, b: Integer): Origin {
  const origins = [a, b].flatMap((value) => (typeof value === 'number' ? [] : [value.origin]));
  return origins.reduce((x, y) => (y.max - y.min > x.max - x.min ? y : x));
}

/** Cuts at the constant (plus each offset) where that maps back to the source, and in the middle otherwise. */
function undecided(a: Integer, b: Integer, offsets: number[]): Undecided {
  const [span, other] = typeof a === 'number' ? [b, a] : [a, b];
  if (
    typeof span !== 'number' &&
    typeof other === 'number' &&
    span.shift !== undefined &&
    offsets.length > 0
  ) {
    const at = other - span.shift;
    return new Undecided(span.origin.field, { cuts: offsets.map((offset) => at + offset) });
  }
  const { field, min, max } = widestOrigin(a, b);
  return new Undecided(field, { cuts: [min + Math.ceil((max - min) / 2)] });
}

// Tells an edit that can change a result from one that only changes the picture.
import type { Diagram, Sheet } from './diagram.ts';

const COSMETIC = new Set([
  'x',
  'y',
  'rotation',
  'flipped',
  'side',
  'bends',
  'notes',
  'title',
  'description',
  'expect',
  'latency',
]);

export function sameMeaning<Item extends Diagram | Sheet>(a: Item, b: Item): boolean {
  return same(a, b, COSMETIC);
}

export function identical(a: Diagram, b: Diagram): boolean {
  return same(a, b);
}

function same(a: unknown, b: unknown, ignored?: ReadonlySet<string>): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => same(item, b[index], ignored));
  if (!isObject(a) || !isObject(b)) return false;
  // The keys of `arguments` are the user's own, and may well be `x` and `y`.
  return Object.keys({ ...a, ...b }).every(
    (key) => ignored?.has(key) || same(a[key], b[key], key === 'arguments' ? undefined : ignored),
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

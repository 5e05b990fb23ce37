// Cubes: sets of values on a row of wires, written like `01-`, where a dash stands for both values.
import { LimitError } from '../language/errors.ts';

export type Cube = string;

export const FREE = '-';

/** Looks at a cube, in one call. This bounds both its time and its pieces. */
const MAX_WORK = 2_000_000;

export function anything(width: number): Cube {
  return FREE.repeat(width);
}

/** The bits of `value`, the highest first. */
export function minterm(value: number, width: number): Cube {
  return width === 0 ? '' : value.toString(2).padStart(width, '0');
}

/** One value in the cube. */
export function lowest(cube: Cube): Cube {
  return cube.replaceAll(FREE, '0');
}

export function overlap(a: Cube, b: Cube): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k] && a[k] !== FREE && b[k] !== FREE) return false;
  return true;
}

/** What two overlapping cubes have in common. */
export function meet(a: Cube, b: Cube): Cube {
  let common = '';
  for (let k = 0; k < a.length; k++) common += a[k] === FREE ? b[k] : a[k];
  return common;
}

/** Frees the positions that are not `kept`. */
export function blur(cube: Cube, kept: readonly boolean[]): Cube {
  return kept.map((keep, k) => (keep ? cube[k] : FREE)).join('');
}

export interface Piece<Item> {
  readonly cube: Cube;
  /** The items whose cube holds the whole piece. No other item touches it. */
  readonly items: readonly Item[];
}

/** Cuts `whole` into disjoint pieces that no item's cube divides. */
export function split<Item>(
  whole: Cube,
  items: readonly Item[],
  cubeOf: (item: Item) => Cube,
): Piece<Item>[] {
  return cut(whole, items, cubeOf, false);
}

/** The part of `whole` that is in none of `cubes`. */
export function outside(whole: Cube, cubes: readonly Cube[]): Cube[] {
  return cut(whole, cubes, (cube) => cube, true).map((piece) => piece.cube);
}

/** Joins neighbours, such as `10` and `11`, for as long as there are any. Disjoint cubes stay disjoint. */
export function joined(cubes: Iterable<Cube>): Cube[] {
  const set = new Set(cubes);
  const width = [...set][0]?.length ?? 0;
  for (let before = -1; before !== set.size; ) {
    before = set.size;
    for (let k = width - 1; k >= 0; k--) {
      for (const cube of set) {
        if (cube[k] !== '0' || !set.delete(withBit(cube, k, '1'))) continue;
        set.delete(cube);
        set.add(withBit(cube, k, FREE));
      }
    }
  }
  return [...set].sort();
}

function cut<Item>(
  whole: Cube,
  all: readonly Item[],
  cubeOf: (item: Item) => Cube,
  gapsOnly: boolean,
): Piece<Item>[] {
  const pieces: Piece<Item>[] = [];
  const open: Piece<Item>[] = [{ cube: whole, items: all.filter((item) => overlap(whole, cubeOf(item))) }];
  for (let work = 0; open.length > 0; ) {
    const piece = open.pop() as Piece<Item>;
    work += piece.items.length + 4;
    if (work > MAX_WORK) throw new LimitError('The rows tell too many values of the wires apart.');
    const divides = piece.items.map((item) => firstDivision(piece.cube, cubeOf(item)));
    if (gapsOnly && divides.includes(-1)) continue;
    const at = divides.find((position) => position >= 0);
    if (at === undefined) pieces.push(piece);
    else {
      for (const bit of '10') {
        const items = piece.items.filter((item) => cubeOf(item)[at] === bit || cubeOf(item)[at] === FREE);
        open.push({ cube: withBit(piece.cube, at, bit), items });
      }
    }
  }
  return pieces;
}

function firstDivision(whole: Cube, by: Cube): number {
  for (let k = whole.indexOf(FREE); k >= 0; k = whole.indexOf(FREE, k + 1)) if (by[k] !== FREE) return k;
  return -1;
}

function withBit(cube: Cube, position: number, bit: string): Cube {
  return cube.slice(0, position) + bit + cube.slice(position + 1);
}

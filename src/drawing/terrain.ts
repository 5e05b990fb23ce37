// What lies on each grid point of a sheet, and so what it costs a wire to pass there.
import { type Box, distance, GRID, inflate, type Point, segmentsOf } from './geometry.ts';

/** In steps of the grid. */
export const COSTS = { bend: 4, margin: 2, crossing: 3, label: 12, sharing: 60, body: 200 } as const;

const LAYERS = { body: 0, label: 1, margin: 2, level: 3, upright: 4 } as const;
const DEPTH = 5;
const TILE_BITS = 5;
const TILE_MASK = (1 << TILE_BITS) - 1;
const EMPTY = new Int16Array(DEPTH << (2 * TILE_BITS));

/** Anything larger is left off the map, so that a stray coordinate cannot exhaust the memory. */
export const REACH = 40_000;

/** Everything is counted, so that adding with `count` -1 takes it away again. */
export class Terrain {
  private readonly tiles = new Map<number, Int16Array>();
  private lastKey = Number.NaN;
  private lastTile: Int16Array = EMPTY;

  addBox(layer: 'body' | 'label' | 'margin', box: Box, count: number): void {
    if (box.width + box.height > REACH || box.width * box.height > REACH * 400) return;
    for (const { x, y } of cellsIn(box)) this.add(x, y, LAYERS[layer], count);
  }

  addTrack(points: readonly Point[], count: number): void {
    for (const [from, to] of segmentsOf(points)) {
      if (distance(from, to) > REACH) continue;
      const [a, b] = [cellOf(from), cellOf(to)];
      const layer = from.y === to.y ? LAYERS.level : LAYERS.upright;
      for (let row = Math.min(a.y, b.y); row <= Math.max(a.y, b.y); row++) {
        for (let column = Math.min(a.x, b.x); column <= Math.max(a.x, b.x); column++) {
          this.add(column, row, layer, count);
        }
      }
    }
  }

  /** What it costs, beyond its length, to enter a grid point on a level or an upright track. */
  toll(column: number, row: number, level: boolean): number {
    const tile = this.tileAt(column, row);
    const at = offsetOf(column, row);
    if (tile[at + LAYERS.body]) return COSTS.body;
    return (
      (tile[at + LAYERS.label] ? COSTS.label : 0) +
      (tile[at + LAYERS.margin] ? COSTS.margin : 0) +
      (tile[at + (level ? LAYERS.level : LAYERS.upright)] ? COSTS.sharing : 0) +
      (tile[at + (level ? LAYERS.upright : LAYERS.level)] ? COSTS.crossing : 0)
    );
  }

  /** Whether a label would be clear of everything, and not so near another wire that it seems to be that one's. */
  isClear(box: Box): boolean {
    return cellsIn(inflate(box, GRID / 2)).every(({ x, y }) => this.toll(x, y, true) <= COSTS.margin);
  }

  private add(column: number, row: number, layer: number, count: number): void {
    if (this.tileAt(column, row) === EMPTY) {
      this.lastTile = EMPTY.slice();
      this.tiles.set(this.lastKey, this.lastTile);
    }
    this.lastTile[offsetOf(column, row) + layer] += count;
  }

  private tileAt(column: number, row: number): Int16Array {
    const key = (column >> TILE_BITS) * 0x20000 + (row >> TILE_BITS);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastTile = this.tiles.get(key) ?? EMPTY;
    }
    return this.lastTile;
  }
}

function cellsIn({ x, y, width, height }: Box): Point[] {
  const cells: Point[] = [];
  for (let row = Math.ceil(y / GRID); row * GRID <= y + height; row++) {
    for (let column = Math.ceil(x / GRID); column * GRID <= x + width; column++)
      cells.push({ x: column, y: row });
  }
  return cells;
}

function offsetOf(column: number, row: number): number {
  return (((row & TILE_MASK) << TILE_BITS) | (column & TILE_MASK)) * DEPTH;
}

/** The nearest grid point, in steps of the grid. */
export function cellOf({ x, y }: Point): Point {
  return { x: Math.round(x / GRID), y: Math.round(y / GRID) };
}

// Points, boxes and the grid that every drawing lies on. y grows downwards.

export const GRID = 10;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export type Side = 'left' | 'right' | 'top' | 'bottom';

export const OUTWARD: Readonly<Record<Side, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
};

/** Where a wire ends, and the side of its part that it meets. */
export interface Anchor extends Point {
  readonly side: Side;
}

export interface Orientation {
  readonly rotation?: 90 | 180 | 270;
  readonly flipped?: boolean;
}

export function snap(value: number, step = GRID): number {
  return Math.round(value / step) * step + 0;
}

export function roundUp(value: number, step = GRID): number {
  return Math.ceil(value / step) * step;
}

export function isLevel(side: Side): boolean {
  return side === 'left' || side === 'right';
}

/** Takes a point of a symbol that flows to the right to where it lies once flipped and rotated. */
export function orient({ x, y }: Point, { rotation, flipped }: Orientation): Point {
  // Subtracting from zero never gives -0.
  const across = flipped ? 0 - y : y;
  if (rotation === 90) return { x: 0 - across, y: x };
  if (rotation === 180) return { x: 0 - x, y: 0 - across };
  return rotation === 270 ? { x: across, y: 0 - x } : { x, y: across };
}

export function sideTowards({ x, y }: Point): Side {
  if (Math.abs(x) >= Math.abs(y)) return x < 0 ? 'left' : 'right';
  return y < 0 ? 'top' : 'bottom';
}

export function orientSide(side: Side, orientation: Orientation): Side {
  return sideTowards(orient(OUTWARD[side], orientation));
}

export function shift<T extends Point>(item: T, by: Point): T {
  return { ...item, x: item.x + by.x, y: item.y + by.y };
}

export function stepOut({ x, y, side }: Anchor, distance: number): Point {
  return { x: x + OUTWARD[side].x * distance, y: y + OUTWARD[side].y * distance };
}

export function centredBox(width: number, height: number): Box {
  return { x: -width / 2, y: -height / 2, width, height };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function inflate({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function boundsOf(items: Iterable<Point & Partial<Box>>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of items) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Boxes that only touch do not overlap. */
export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains(outer: Box, inner: Box): boolean {
  const { width, height } = boundsOf([outer, inner]);
  return width <= outer.width + 1e-6 && height <= outer.height + 1e-6;
}

export function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

export function segmentsOf(points: readonly Point[]): [Point, Point][] {
  return points.slice(1).map((point, index) => [points[index], point]);
}

/** A coordinate as it is written in a path. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** SVG path data for straight lines through the points. */
export function pathThrough(points: readonly Point[], closed = false): string {
  const steps = points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${rounded(x)} ${rounded(y)}`);
  return steps.join('') + (closed ? 'Z' : '');
}

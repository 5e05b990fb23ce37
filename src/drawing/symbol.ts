// What a part looks like, as data that the canvas and the SVG export both paint.
import {
  type Anchor,
  type Box,
  boundsOf,
  centredBox,
  overlaps,
  type Point,
  rounded,
  shift,
} from './geometry.ts';
import { type Label, labelBox } from './labels.ts';

/** Every shape is stroked in the ink. `paper` is the fill of a body, which hides what lies behind it. */
export const PAINTS = {
  line: { width: 1.5, fill: 'none' },
  thin: { width: 1, fill: 'none' },
  bar: { width: 3, fill: 'none' },
  body: { width: 1.5, fill: 'paper' },
  solid: { width: 1, fill: 'ink' },
} as const;

export interface Shape {
  /** SVG path data. */
  readonly d: string;
  readonly paint: keyof typeof PAINTS;
}

export interface SymbolPort extends Anchor {
  readonly id: string;
  readonly label: string;
  readonly direction: 'input' | 'output';
}

/** Coordinates count from the part's centre, with its rotation and flip already applied. */
export interface PartSymbol {
  /** The body is centred, and its ports lie on its edge and on the grid. */
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly labels: readonly Label[];
  /** The inputs, then the outputs. */
  readonly ports: readonly SymbolPort[];
  /** Where a queue's packets go, from its head on. A long queue has fewer than its size. */
  readonly slots: readonly Box[];
}

/** The body with its labels. */
export function extentOf({ width, height, labels }: PartSymbol): Box {
  return boundsOf([centredBox(width, height), ...labels.map(labelBox)]);
}

/** Where a flag of this radius goes: at a corner of the body, and if possible one that no label takes. */
export function flagSpot({ width, height, labels }: PartSymbol, radius: number): Point {
  const [x, y] = [width / 2 + 2, height / 2 + 3];
  const corners = [
    { x, y: -y },
    { x: -x, y: -y },
    { x, y },
    { x: -x, y },
  ];
  const isFree = (corner: Point): boolean =>
    !labels.some((label) => overlaps(labelBox(label), shift(centredBox(2 * radius, 2 * radius), corner)));
  return corners.find(isFree) ?? corners[0];
}

export function roundedBox({ x, y, width, height }: Box, radius: number): string {
  const corner = (dx: number, dy: number): string =>
    `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}`;
  const [across, down] = [rounded(width - 2 * radius), rounded(height - 2 * radius)];
  return (
    `M${rounded(x + radius)} ${rounded(y)}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}` +
    `h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`
  );
}

// A network's picture, as data that the page and the SVG export both paint.
import type { Box, Point } from '../geometry.ts';

/** Colours that tell worms apart, and read on light and on dark paper. */
const HUES = [
  '#2f7fe8',
  '#e08a00',
  '#16a374',
  '#a565e8',
  '#e0559b',
  '#12a3b8',
  '#8a9a12',
  '#b5764a',
] as const;

export type Role = 'paper' | 'ink' | 'muted' | 'faint' | 'accent' | 'suspect' | 'dead';
export type Ink = Role | (typeof HUES)[number];

export interface Stroke {
  readonly d: string;
  readonly stroke?: Ink;
  readonly fill?: Ink;
  readonly width?: number;
  readonly dashed?: boolean;
  /** What it shows, for tests and style sheets. */
  readonly shows?: 'worm' | 'cycle' | 'route' | 'suspect';
  /** Set on the disc of a node. */
  readonly node?: string;
}

/** It is written in ink, with a halo of paper. */
export interface Caption extends Point {
  readonly text: string;
}

export type Mark = Stroke | Caption;

export interface NetworkPicture {
  readonly title: string;
  readonly box: Box;
  /** What deserves the first look, where the whole is too large for that. */
  readonly focus?: Box;
  readonly marks: readonly Mark[];
  readonly legend: readonly { readonly ink: Ink; readonly text: string }[];
}

export const CAPTION_SIZE = 10;
export const CAPTION_HALO = 4;

export function hue(index: number): Ink {
  return HUES[index % HUES.length];
}

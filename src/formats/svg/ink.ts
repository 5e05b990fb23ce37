// Paints shapes and labels as SVG. Styles are plain attributes, which every slide and drawing program reads.
import { type Box, inflate, roundUp } from '../../drawing/geometry.ts';
import { FONTS, type Label } from '../../drawing/labels.ts';
import { PAINTS, type Shape } from '../../drawing/symbol.ts';
import { type Attributes, element, type Markup } from './markup.ts';

export const COLOURS = {
  paper: '#ffffff',
  ink: '#1b2230',
  muted: '#566072',
  wire: '#465063',
  dead: '#c81e33',
  blocked: '#b45c00',
  transferring: '#0b7a4b',
  marked: '#2457d6',
} as const;

const FONT_FAMILY = "Inter, 'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', sans-serif";
const MARGIN = 20;
/** From the middle of a line to its baseline, in ems. Not every program knows `dominant-baseline`. */
const DROP = 0.35;

export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export function picture(title: string, bounds: Box, content: readonly Markup[]): Picture {
  const outer = inflate(bounds, MARGIN);
  const [x, y] = [Math.floor(outer.x), Math.floor(outer.y)];
  const [width, height] = [roundUp(outer.width, 2), roundUp(outer.height, 2)];
  const root = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `${x} ${y} ${width} ${height}`,
      width,
      height,
      role: 'img',
      'font-family': FONT_FAMILY,
      'stroke-linejoin': 'round',
    },
    element('title', {}, title),
    element('rect', { x, y, width, height, fill: COLOURS.paper }),
    content,
  );
  return { svg: `<?xml version="1.0" encoding="UTF-8"?>\n${root.xml}\n`, width, height };
}

export function paintShape({ d, paint }: Shape, ink: string = COLOURS.ink): Markup {
  const { width, fill } = PAINTS[paint];
  return element('path', {
    d,
    fill: { none: 'none', paper: COLOURS.paper, ink }[fill],
    stroke: ink,
    'stroke-width': width,
  });
}

export function paintLabel({ text, role, x, y, anchor, turned }: Label, style: Attributes = {}): Markup {
  const { size, weight, muted } = FONTS[role];
  return element(
    'text',
    {
      x,
      y: y + size * DROP,
      transform: turned ? `rotate(-90 ${x} ${y})` : undefined,
      'text-anchor': anchor === 'start' ? undefined : anchor,
      'font-size': size,
      'font-weight': weight === 400 ? undefined : weight,
      fill: muted ? COLOURS.muted : COLOURS.ink,
      ...style,
    },
    text,
  );
}

export interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly dashes?: string;
}

export function paintArrow(
  { d, arrow }: { d: string; arrow: string },
  { colour, width, dashes }: Stroke,
): Markup[] {
  return [
    element('path', { d, fill: 'none', stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashes }),
    element('path', { d: arrow, fill: colour }),
  ];
}

// Writes a network's picture as SVG, with its legend below it.
import {
  CAPTION_HALO,
  CAPTION_SIZE,
  type Ink,
  type Mark,
  type NetworkPicture,
  type Role,
} from '../../drawing/network/marks.ts';
import { element, type Markup } from '../svg/markup.ts';

const ROLES: Readonly<Record<Role, string>> = {
  paper: '#ffffff',
  ink: '#1c2027',
  muted: '#596170',
  faint: '#b9bfca',
  accent: '#1f5fd0',
  suspect: '#b56a00',
  dead: '#bf1f2f',
};
const LINE = 18;
const MARGIN = 16;
const LETTER_WIDTH = 6.6;

export function writeNetworkSvg({ title, box, marks, legend }: NetworkPicture): string {
  const longest = Math.max(0, ...legend.map(({ text }) => text.length));
  const width = Math.ceil(Math.max(box.width, longest * LETTER_WIDTH + 3 * MARGIN));
  const height = Math.ceil(box.height + legend.length * LINE + MARGIN / 2);
  const key = legend.map(({ ink, text }, k) => {
    const y = box.height + (k + 0.5) * LINE;
    return [
      element('circle', { cx: MARGIN, cy: y - 4, r: 4.5, fill: colour(ink) }),
      element('text', { x: 1.8 * MARGIN, y }, text),
    ];
  });
  const transform = `translate(${Math.round((width - box.width) / 2 - box.x)} ${Math.round(-box.y)})`;
  const drawing = {
    transform,
    'font-size': CAPTION_SIZE,
    'text-anchor': 'middle',
    'stroke-linejoin': 'round',
  };
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${
    element(
      'svg',
      { ...frame, 'font-family': 'Inter, Helvetica, Arial, sans-serif' },
      element('title', {}, title),
      element('rect', { width, height, fill: ROLES.paper }),
      element('g', drawing, marks.map(paint)),
      element('g', { 'font-size': 12, fill: ROLES.ink }, key),
    ).xml
  }\n`;
}

function paint(mark: Mark): Markup {
  if ('text' in mark) {
    const halo = { stroke: ROLES.paper, 'stroke-width': CAPTION_HALO, 'paint-order': 'stroke' };
    return element('text', { x: mark.x, y: mark.y, dy: '0.35em', fill: ROLES.ink, ...halo }, mark.text);
  }
  return element('path', {
    d: mark.d,
    fill: colour(mark.fill) ?? 'none',
    stroke: colour(mark.stroke),
    'stroke-width': mark.width,
    'stroke-dasharray': mark.dashed ? '4 3' : undefined,
    'data-shows': mark.shows,
  });
}

function colour(ink: Ink | undefined): string | undefined {
  return ink && (ROLES[ink as Role] ?? ink);
}

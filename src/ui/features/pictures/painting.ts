// Turns the page's state into a picture, and a picture into pixels.
import fontFile from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { pool } from '../../../../workers/browser-pool.ts';
import type { RunOptions } from '../../../../workers/pool.ts';
import type pictureTask from '../../../../workers/tasks/picture.ts';
import type { Mark } from '../../../formats/svg/highlights.ts';
import type { Picture } from '../../../formats/svg/ink.ts';
import { oneOfEach } from '../../../formats/svg/instances.ts';
import type { Tone } from '../../../formats/svg/sheet.ts';
import { currentDiagram } from '../../state/document.ts';
import { useElaboration } from '../../state/elaboration.ts';
import { allHighlights, type HighlightKind } from '../../state/highlights.ts';
import { showsDead, usePlayback } from '../../state/playback.ts';
import { useView } from '../../state/view.ts';

const TONES: Partial<Record<HighlightKind, Tone>> = {
  dead: 'dead',
  suspect: 'suspect',
  lit: 'marked',
  heat: 'heat',
};

/** Browsers refuse larger canvases. */
const MOST_PIXELS = { side: 16_384, area: 100e6 };

export interface Choices {
  readonly highlights: boolean;
  readonly subcircuits: boolean;
}

export async function paint(
  { highlights, subcircuits }: Choices,
  options: RunOptions<never>,
): Promise<Picture> {
  const diagram = currentDiagram();
  const { path } = useView.getState();
  const { outline } = useElaboration.getState();
  const playback = usePlayback.getState();
  const { frame } = playback;
  const marks = (highlights ? allHighlights() : []).flatMap(({ kind, ...mark }): Mark[] => {
    const tone = kind === 'dead' && !showsDead(playback) ? undefined : TONES[kind];
    return tone ? [{ ...mark, tone }] : [];
  });
  const moment = highlights && outline && frame ? { outline, frame } : undefined;
  const paths = subcircuits ? oneOfEach(diagram, path, marks) : [path];
  // Without the font the picture falls back on Helvetica, for which its labels have room too.
  const font = await fontAsUrl().catch(() => undefined);
  return pool.run<typeof pictureTask>('picture', { diagram, paths, marks, moment, font }, options);
}

async function fontAsUrl(): Promise<string | undefined> {
  const response = await fetch(fontFile);
  const bytes = Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return response.ok ? `data:font/woff2;base64,${btoa(bytes.join(''))}` : undefined;
}

export function urlOf({ svg }: Picture): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

export function pixelsOf({ width, height }: Picture, wanted: number): { width: number; height: number } {
  const { side, area } = MOST_PIXELS;
  const scale = Math.min(wanted, side / Math.max(width, height), Math.sqrt(area / (width * height)));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

export async function toPng(picture: Picture, scale: number): Promise<Blob> {
  const image = Object.assign(new Image(), { src: urlOf(picture) });
  await image.decode();
  const { width, height } = pixelsOf(picture, scale);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob();
}

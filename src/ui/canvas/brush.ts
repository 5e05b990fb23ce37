// Strokes and text that the bitmap layers share.
import type { Point } from '../../drawing/geometry.ts';
import { FONTS, type Label } from '../../drawing/labels.ts';
import type { DrawnWire } from '../../drawing/wires.ts';
import type { Easel } from './layer.tsx';

/** Below this zoom, text and arrows are too small to make out. */
export const DETAIL_ZOOM = 0.4;

export interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly dashes?: number[];
}

export function strokeWires(
  { context, zoom, colour }: Easel,
  wires: readonly DrawnWire[],
  stroke: Stroke,
): void {
  const detailed = zoom >= DETAIL_ZOOM;
  context.strokeStyle = context.fillStyle = colour(stroke.colour);
  context.lineWidth = Math.max(stroke.width, Math.min(1, stroke.width / 2) / zoom);
  context.setLineDash(detailed ? (stroke.dashes ?? []) : []);
  // Many short paths rasterise faster than one that spans the canvas.
  for (const { points } of wires) {
    context.beginPath();
    trace(context, points);
    context.stroke();
  }
  context.setLineDash([]);
  if (detailed) for (const drawn of wires) context.fill(pathOf(drawn, drawn.arrow));
}

const paths = new WeakMap<object, Path2D>();

/** The parsed path, kept for as long as what it draws. */
export function pathOf(owner: object, d: string): Path2D {
  if (!paths.has(owner)) paths.set(owner, new Path2D(d));
  return paths.get(owner) as Path2D;
}

function trace(context: CanvasRenderingContext2D, [first, ...rest]: readonly Point[]): void {
  context.moveTo(first.x, first.y);
  for (const { x, y } of rest) context.lineTo(x, y);
}

export function write(
  easel: Easel,
  { text, role, x, y, anchor, turned }: Label,
  fill?: string,
  size: number = FONTS[role].size,
): void {
  const { context, colour } = easel;
  context.font = `${FONTS[role].weight} ${size}px ${colour('font')}`;
  context.fillStyle = fill ?? colour(FONTS[role].muted ? 'muted' : 'text');
  context.textAlign = anchor === 'middle' ? 'center' : anchor;
  context.save();
  context.translate(x, y);
  if (turned) context.rotate(-Math.PI / 2);
  context.fillText(text, 0, size * 0.35);
  context.restore();
}

// Draws a symbol as if it flowed to the right, and turns each stroke to the part's orientation.
import type { PartPorts } from '../document/ports.ts';
import {
  type Box,
  boundsOf,
  centredBox,
  inflate,
  isLevel,
  type Orientation,
  orient,
  orientSide,
  type Point,
  pathThrough,
  type Side,
  shift,
} from './geometry.ts';
import { abridge, type Label, type LabelRole, textWidth } from './labels.ts';
import { type PartSymbol, roundedBox, type Shape, type SymbolPort } from './symbol.ts';

type Pair = readonly [x: number, y: number];

const NAME_LIMIT = 28;
const LANE_LIMIT = 22;

/** The offsets of `count` ports that are `pitch` apart and centred. */
export function spread(count: number, pitch: number): number[] {
  return Array.from({ length: count }, (_, index) => (index - (count - 1) / 2) * pitch);
}

/** Wide enough for a captioned queue on each lane, unless there are many. */
export function pitchFor(lanes: number): number {
  return lanes > 6 ? 20 : 40;
}

export class Pen {
  private readonly shapes: Shape[] = [];
  private readonly labels: Label[] = [];
  private readonly slots: Box[] = [];
  readonly pitch: number;
  /** The body's size along the flow, and across it. */
  length = 40;
  readonly breadth: number;

  constructor(
    private readonly orientation: Orientation,
    private readonly ports: PartPorts,
  ) {
    const lanes = Math.max(ports.inputs.length, ports.outputs.length);
    this.pitch = pitchFor(lanes);
    this.breadth = (lanes - 1) * this.pitch + 20;
  }

  get inputs(): number[] {
    return spread(this.ports.inputs.length, this.pitch);
  }

  get outputs(): number[] {
    return spread(this.ports.outputs.length, this.pitch);
  }

  stroke(paint: Shape['paint'], ...points: Pair[]): void {
    const closed = paint === 'body' || paint === 'solid';
    const turned = points.map((point) => this.at(point));
    this.shapes.push({ paint, d: pathThrough(turned, closed) });
  }

  dot(centre: Pair, radius: number): void {
    const box = shift(inflate(centredBox(0, 0), radius), this.at(centre));
    this.shapes.push({ paint: 'solid', d: roundedBox(box, radius) });
  }

  slot(corner: Pair, opposite: Pair): void {
    this.slots.push(boundsOf([this.at(corner), this.at(opposite)]));
  }

  /** Writes along the lead at `offset`, starting near the middle and running towards `towards`. */
  lane(text: string, offset: number, towards: 'left' | 'right'): void {
    const side = orientSide(towards, this.orientation);
    const { x, y } = this.at([towards === 'right' ? 8 : -8, offset]);
    const label = { text: abridge(text, LANE_LIMIT), role: 'port' } as const;
    if (isLevel(side)) {
      this.labels.push({ ...label, x, y: y - 9, anchor: side === 'right' ? 'start' : 'end' });
    } else if (
      Math.abs(offset) === this.breadth / 2 - 10 ||
      textWidth(label.text, 'port') < this.pitch - 15
    ) {
      // The outer leads have room for any text on their outer side.
      const leftmost = x === 10 - this.breadth / 2;
      const place = { x: x + (leftmost ? -5 : 5), y: y + (side === 'top' ? -6 : 6) };
      this.labels.push({ ...label, ...place, anchor: leftmost ? 'end' : 'start' });
    } else {
      this.labels.push({ ...label, x: x + 9, y, anchor: side === 'top' ? 'start' : 'end', turned: true });
    }
  }

  /** Puts the name above the body and the detail below it, or both beside a body that stands upright. */
  caption(name: string | undefined, detail?: string): void {
    const lines = captionLines(name, detail);
    if (!this.upright) {
      for (const line of lines) {
        const y =
          line.role === 'name'
            ? -this.breadth / 2 - (this.labels.length > 0 ? 16 : 10)
            : this.breadth / 2 + 10;
        this.labels.push({ ...line, x: 0, y, anchor: 'middle' });
      }
    } else this.beside(lines, this.orientation.flipped ? 'left' : 'right');
  }

  /** Puts both at the end of the body that has no wire. */
  captionAtEnd(end: 'left' | 'right', name: string | undefined, detail?: string): void {
    this.beside(captionLines(name, detail), orientSide(end, this.orientation));
  }

  finish(): PartSymbol {
    const { shapes, labels, slots } = this;
    const ports = [...this.portsOn('input', 'left'), ...this.portsOn('output', 'right')];
    return { ...this.size, shapes, labels, slots, ports };
  }

  private get upright(): boolean {
    return !isLevel(orientSide('right', this.orientation));
  }

  private get size(): { width: number; height: number } {
    const { length, breadth } = this;
    return this.upright ? { width: breadth, height: length } : { width: length, height: breadth };
  }

  private beside(lines: readonly CaptionLine[], side: Side): void {
    const { width, height } = this.size;
    const clear = height / 2 + 3 + lines.length * 6.5;
    const x = { left: -width / 2 - 6, right: width / 2 + 6, top: 0, bottom: 0 }[side];
    const y = { left: 0, right: 0, top: -clear, bottom: clear }[side];
    const anchor = ({ left: 'end', right: 'start', top: 'middle', bottom: 'middle' } as const)[side];
    const offsets = spread(lines.length, 13);
    this.labels.push(...lines.map((line, index) => ({ ...line, x, y: y + offsets[index], anchor })));
  }

  private portsOn(direction: SymbolPort['direction'], side: 'left' | 'right'): SymbolPort[] {
    const offsets = this[`${direction}s`];
    const x = side === 'left' ? -this.length / 2 : this.length / 2;
    return this.ports[`${direction}s`].map((port, index) => ({
      ...port,
      ...this.at([x, offsets[index]]),
      direction,
      side: orientSide(side, this.orientation),
    }));
  }

  private at([x, y]: Pair): Point {
    return orient({ x, y }, this.orientation);
  }
}

export interface CaptionLine {
  readonly text: string;
  readonly role: LabelRole;
}

export function captionLines(name: string | undefined, detail: string | undefined): CaptionLine[] {
  const lines: CaptionLine[] = [];
  if (name) lines.push({ text: abridge(name, NAME_LIMIT), role: 'name' });
  if (detail) lines.push({ text: abridge(detail, NAME_LIMIT), role: 'detail' });
  return lines;
}

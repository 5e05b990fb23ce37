// Fits another editor's positions to Garland's symbols, whose sizes, labels and ports differ.
import type { Diagram, Part, Sheet, WireEnd } from '../document/diagram.ts';
import { outputId } from '../document/ports.ts';
import {
  type Anchor,
  type Box,
  centredBox,
  distance,
  GRID,
  inflate,
  isLevel,
  orientSide,
  overlaps,
  shift,
  sideTowards,
  snap,
  stepOut,
} from '../drawing/geometry.ts';
import { labelBox } from '../drawing/labels.ts';
import type { PartSymbol } from '../drawing/symbol.ts';
import { symbolOf } from '../drawing/symbols.ts';
import { append } from '../language/multimap.ts';

/** How far the drawing may be spread along each axis, least area first. */
const SPREADS = [1, 1.25, 1.5, 1.75, 2, 2.5]
  .flatMap((x, _, all) => all.map((y) => ({ x, y })))
  .sort((a, b) => a.x * a.y - b.x * b.y || a.y - b.y);
const COARSE_SPREADS = [1, 2.5].map((factor) => ({ x: factor, y: factor }));
const MOST_FITTED_CLOSELY = 500;
const ROTATIONS = [undefined, 90, 180, 270] as const;
const LARGEST_NUDGE = 3 * GRID;
const CELL = 200;
const MOST_IN_A_CELL = 100;

/** Moves the sheet's parts. Returns false if they overlap however far they are spread, and so need a layout. */
export function fitToSymbols(sheet: Sheet, diagram: Pick<Diagram, 'sheets'>): boolean {
  const fitting = new Fitting(sheet, diagram);
  fitting.flip();
  fitting.turnTerminals();
  return fitting.spread();
}

class Fitting {
  private readonly parts: Map<string, Part>;
  private readonly symbols: Map<string, PartSymbol>;
  /** For each part, its ends of wires, each with the other end. */
  private readonly ends = new Map<string, [own: WireEnd, other: WireEnd][]>();

  constructor(
    private readonly sheet: Sheet,
    private readonly diagram: Pick<Diagram, 'sheets'>,
  ) {
    this.parts = new Map(sheet.parts.map((part) => [part.id, part]));
    this.symbols = new Map(sheet.parts.map((part) => [part.id, symbolOf(part, diagram, sheet)]));
    for (const { from, to } of sheet.wires) {
      append(this.ends, from.part, [from, to]);
      append(this.ends, to.part, [to, from]);
    }
  }

  /** Mirrors each part whose wires are shorter that way, since editors disagree on the order of ports. */
  flip(): void {
    for (const part of this.sheet.parts) {
      const ends = this.ends.get(part.id) ?? [];
      const length = (): number =>
        ends.reduce((sum, [own, other]) => sum + distance(this.anchor(own), this.anchor(other)) ** 2, 0);
      const [plain, before] = [this.symbol(part.id), length()];
      this.symbols.set(part.id, symbolOf({ ...part, flipped: true }, this.diagram, this.sheet));
      if (length() < before) part.flipped = true;
      else this.symbols.set(part.id, plain);
    }
  }

  /** Turns each part with one wire towards it, since editors disagree on which way such a part points. */
  turnTerminals(): void {
    for (const part of this.sheet.parts) {
      const [[own, other] = []] = this.ends.get(part.id) ?? [];
      if (!own || !other || part.kind === 'subcircuit' || this.symbol(part.id).ports.length !== 1) continue;
      const target = stepOut(this.anchor(other), GRID);
      const side = sideTowards({ x: target.x - part.x, y: target.y - part.y });
      const upright = own.port === outputId(0) ? 'right' : 'left';
      part.rotation = ROTATIONS.find((rotation) => orientSide(upright, { rotation }) === side);
      this.symbols.set(part.id, symbolOf(part, this.diagram, this.sheet));
    }
  }

  spread(): boolean {
    const { parts } = this.sheet;
    const origins = parts.map(({ x, y }) => ({ x, y }));
    for (const withLabels of [true, false]) {
      for (const factor of parts.length > MOST_FITTED_CLOSELY ? COARSE_SPREADS : SPREADS) {
        for (const [k, { x, y }] of origins.entries()) {
          Object.assign(parts[k], { x: snap(x * factor.x), y: snap(y * factor.y) });
        }
        this.straighten();
        if (!this.isCrowded(withLabels)) return true;
      }
    }
    return false;
  }

  /** Nudges parts into line with their neighbours, so that a wire that was meant to be straight is. */
  private straighten(): void {
    const settled = new Set<string>();
    for (const { id } of this.sheet.parts) {
      if (settled.has(id)) continue;
      settled.add(id);
      const reached = [id];
      for (const from of reached) {
        for (const [own, other] of this.ends.get(from) ?? []) {
          const [here, there] = [this.anchor(own), this.anchor(other)];
          const axis = isLevel(here.side) ? 'y' : 'x';
          const isNear =
            isLevel(here.side) === isLevel(there.side) && Math.abs(here[axis] - there[axis]) <= LARGEST_NUDGE;
          if (settled.has(other.part) || !isNear || here.side === there.side) continue;
          this.part(other.part)[axis] += here[axis] - there[axis];
          settled.add(other.part);
          reached.push(other.part);
        }
      }
    }
  }

  private isCrowded(withLabels: boolean): boolean {
    const cells = new Map<string, { box: Box; part: Part }[]>();
    for (const part of this.sheet.parts) {
      const { width, height, labels } = this.symbol(part.id);
      const boxes = [inflate(centredBox(width, height), GRID), ...(withLabels ? labels.map(labelBox) : [])];
      for (const box of boxes.map((one) => shift(one, part))) {
        for (const cell of cellsOf(box)) {
          const others = cells.get(cell) ?? [];
          if (others.length > MOST_IN_A_CELL) return true;
          if (others.some((other) => other.part !== part && overlaps(other.box, box))) return true;
          append(cells, cell, { box, part });
        }
      }
    }
    return false;
  }

  private anchor({ part, port }: WireEnd): Anchor {
    return shift(this.symbol(part).ports.find(({ id }) => id === port) as Anchor, this.part(part));
  }

  private part(id: string): Part {
    return this.parts.get(id) as Part;
  }

  private symbol(id: string): PartSymbol {
    return this.symbols.get(id) as PartSymbol;
  }
}

function* cellsOf({ x, y, width, height }: Box): Generator<string> {
  for (let column = Math.floor(x / CELL); column * CELL < x + width; column++) {
    for (let row = Math.floor(y / CELL); row * CELL < y + height; row++) yield `${column} ${row}`;
  }
}

// Draws a whole sheet, and keeps the drawing up to date through edits by redoing only what they touch.

import { nameOf, type Part, type Sheet, type Wire, type WireEnd } from '../document/diagram.ts';
import { routeThrough } from './corners.ts';
import {
  type Anchor,
  type Box,
  boundsOf,
  centredBox,
  distance,
  GRID,
  inflate,
  overlaps,
  type Point,
  segmentsOf,
  shift,
  stepOut,
} from './geometry.ts';
import type { Sheets } from './instance.ts';
import { labelBox } from './labels.ts';
import type { Effort } from './maze.ts';
import { type DrawnNote, drawNote } from './notes.ts';
import { drawRegions, type Region } from './regions.ts';
import { routeBetween } from './route.ts';
import { extentOf, type PartSymbol } from './symbol.ts';
import { innerSheet, symbolOf } from './symbols.ts';
import { Terrain } from './terrain.ts';
import { type DrawnWire, drawWire, wireLabels } from './wires.ts';

export interface DrawnPart {
  readonly part: Part;
  readonly symbol: PartSymbol;
  /** On the sheet: the body alone, and the body with its labels. */
  readonly box: Box;
  readonly extent: Box;
}

/** By id. Whatever an edit leaves as it was keeps its identity, so that a view can skip it. */
export interface SheetDrawing {
  readonly parts: ReadonlyMap<string, DrawnPart>;
  readonly wires: ReadonlyMap<string, DrawnWire>;
  readonly notes: readonly DrawnNote[];
  readonly regions: readonly Region[];
}

interface Unrouted {
  readonly wire: Wire;
  readonly from: Anchor;
  readonly to: Anchor;
}

/** Up to this many wires, all are routed afresh, so that the drawing does not depend on the order of edits. */
const FEW_WIRES = 80;
/** Grid points that the searches may visit: a second's worth for a new sheet, a frame's for an edit. */
const EFFORT = { first: 2_000_000, small: 100_000, edit: 20_000 };
/** When more parts than this move at once, wires between the other parts are left where they are. */
const MOST_DISTURBANCES = 64;

export function drawSheet(sheet: Sheet, diagram: Sheets): SheetDrawing {
  return new Drafter().draw(sheet, diagram);
}

export function boundsOfDrawing({ parts, wires, notes, regions }: SheetDrawing): Box {
  return boundsOf([
    ...[...parts.values()].map(({ extent }) => extent),
    ...[...wires.values()].map(({ bounds }) => bounds),
    ...notes.map(({ box }) => box),
    ...regions.map(({ bounds }) => bounds),
  ]);
}

export function anchorOf(parts: SheetDrawing['parts'], end: WireEnd): Anchor | undefined {
  const drawn = parts.get(end.part);
  const port = drawn?.symbol.ports.find(({ id }) => id === end.port);
  return drawn && port && shift({ x: port.x, y: port.y, side: port.side }, drawn.part);
}

/** Keep one for each canvas. It tells what changed by identity, so edits must not mutate the document. */
export class Drafter {
  private readonly terrain = new Terrain();
  private readonly inner = new WeakMap<DrawnPart, Sheet | undefined>();
  private parameters = '';
  private drawing: SheetDrawing = { parts: new Map(), wires: new Map(), notes: [], regions: [] };

  draw(sheet: Sheet, diagram: Sheets): SheetDrawing {
    const disturbed: Box[] = [];
    const parts = this.drawParts(sheet, diagram, disturbed);
    const notes = this.drawNotes(sheet);
    const wires = this.drawWires(sheet, parts, disturbed.length > 2 * MOST_DISTURBANCES ? [] : disturbed);
    this.drawing = { parts, wires, notes, regions: drawRegions(diagram.domains ?? [], parts, wires) };
    return this.drawing;
  }

  private drawParts(sheet: Sheet, diagram: Sheets, disturbed: Box[]): Map<string, DrawnPart> {
    const parameters = JSON.stringify([diagram.sheets[0]?.parameters, sheet.parameters]);
    const parts = new Map<string, DrawnPart>();
    for (const part of sheet.parts) {
      const old = this.drawing.parts.get(part.id);
      const inner = innerSheet(part, diagram);
      const holds = old && parameters === this.parameters && (!inner || this.inner.get(old) === inner);
      if (holds && old.part === part) {
        parts.set(part.id, old);
        continue;
      }
      const symbol = holds && onlyMoved(old.part, part) ? old.symbol : symbolOf(part, diagram, sheet);
      const box = shift(centredBox(symbol.width, symbol.height), part);
      const drawn = { part, symbol, box, extent: shift(extentOf(symbol), part) };
      this.inner.set(drawn, inner);
      this.mapPart(drawn, 1, disturbed);
      parts.set(part.id, drawn);
    }
    for (const [id, old] of this.drawing.parts) if (parts.get(id) !== old) this.mapPart(old, -1, disturbed);
    this.parameters = parameters;
    return parts;
  }

  private mapPart({ part, symbol, box, extent }: DrawnPart, count: number, disturbed: Box[]): void {
    this.terrain.addBox('body', box, count);
    this.terrain.addBox('margin', inflate(box, GRID), count);
    for (const label of symbol.labels)
      this.terrain.addBox('label', inflate(shift(labelBox(label), part), 2), count);
    // Keeps the way out of each port clear for its own wire.
    for (const port of symbol.ports) {
      this.terrain.addTrack([shift(port, part), shift(stepOut(port, GRID), part)], count);
    }
    disturbed.push(inflate(extent, 3 * GRID));
  }

  private drawNotes(sheet: Sheet): DrawnNote[] {
    const old = new Map(this.drawing.notes.map((drawn) => [drawn.note, drawn]));
    const notes = sheet.notes.map((note) => old.get(note) ?? drawNote(note));
    for (const { box } of old.values()) this.terrain.addBox('label', box, -1);
    for (const { box } of notes) this.terrain.addBox('label', box, 1);
    return notes;
  }

  private drawWires(sheet: Sheet, parts: SheetDrawing['parts'], disturbed: Box[]): Map<string, DrawnWire> {
    const before = this.drawing;
    const afresh = sheet.wires.length <= FEW_WIRES;
    const stays = (end: WireEnd): boolean => parts.get(end.part) === before.parts.get(end.part);
    const wires = new Map<string, DrawnWire>();
    const pending: Unrouted[] = [];
    for (const wire of sheet.wires) {
      const old = before.wires.get(wire.id);
      if (!afresh && old?.wire === wire && stays(wire.from) && stays(wire.to) && !passes(old, disturbed)) {
        wires.set(wire.id, old);
        continue;
      }
      const [from, to] = [anchorOf(parts, wire.from), anchorOf(parts, wire.to)];
      if (from && to) pending.push({ wire, from, to });
    }
    for (const [id, old] of before.wires) {
      if (wires.has(id)) continue;
      this.terrain.addTrack(old.points, -1);
      this.mapLabels(old, -1);
    }

    const large = pending.length > sheet.wires.length / 2 ? EFFORT.first : EFFORT.edit;
    const effort = { left: afresh ? EFFORT.small : large };
    for (const [wire, points] of this.route(pending, effort)) {
      // A wire that is named after the sheet's port that it meets would only say so twice.
      const echoes = [wire.from, wire.to].some(({ part }) => isPortNamed(parts.get(part)?.part, wire.name));
      const labels = wireLabels(echoes ? { ...wire, name: undefined } : wire, points, this.terrain);
      const drawn = drawWire(wire, points, labels);
      const old = before.wires.get(wire.id);
      this.mapLabels(drawn, 1);
      wires.set(wire.id, old?.wire === wire && looksSame(old, drawn) ? old : drawn);
    }
    return wires;
  }

  /** Wires with the least freedom go first. */
  private route(pending: Unrouted[], effort: Effort): [Wire, Point[]][] {
    const freedom = ({ wire, from, to }: Unrouted): number => (wire.bends ? 0 : distance(from, to));
    return pending
      .sort((a, b) => freedom(a) - freedom(b))
      .map(({ wire, from, to }) => {
        const corners = wire.bends?.map(([x, y]) => ({ x, y })) ?? [];
        const points =
          corners.length > 0 ? routeThrough(from, corners, to) : routeBetween(from, to, this.terrain, effort);
        this.terrain.addTrack(points, 1);
        return [wire, points];
      });
  }

  private mapLabels({ labels }: DrawnWire, count: number): void {
    for (const label of labels) this.terrain.addBox('label', labelBox(label), count);
  }
}

function isPortNamed(part: Part | undefined, name: string | undefined): boolean {
  return (part?.kind === 'input' || part?.kind === 'output') && nameOf(part) === name;
}

function onlyMoved(before: Part, after: Part): boolean {
  const [a, b]: Record<string, unknown>[] = [before, after];
  return Object.keys({ ...a, ...b }).every((key) => key === 'x' || key === 'y' || a[key] === b[key]);
}

function passes({ bounds, points }: DrawnWire, boxes: readonly Box[]): boolean {
  return boxes.some(
    (box) => overlaps(box, bounds) && segmentsOf(points).some((ends) => overlaps(box, boundsOf(ends))),
  );
}

function looksSame(a: DrawnWire, b: DrawnWire): boolean {
  return a.d === b.d && JSON.stringify(a.labels) === JSON.stringify(b.labels);
}

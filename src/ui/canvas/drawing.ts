// The geometry of the sheet on the canvas, and what lies at a point of it.
import type { Diagram, Sheet } from '../../document/diagram.ts';
import type { Path } from '../../document/places.ts';
import { type Box, boundsOf, inflate, overlaps, type Point, segmentsOf } from '../../drawing/geometry.ts';
import { instanceSheet } from '../../drawing/instance.ts';
import { Drafter, type DrawnPart, type SheetDrawing } from '../../drawing/sheet.ts';
import type { DrawnWire } from '../../drawing/wires.ts';
import { type Opened, useDocument } from '../state/document.ts';
import { useView } from '../state/view.ts';

let last:
  | { opened: Opened; diagram: Diagram; path: Path; sheet: Sheet; drafter: Drafter; drawing: SheetDrawing }
  | undefined;

export function currentDrawing(): SheetDrawing {
  const { opened, diagram } = useDocument.getState();
  const { path } = useView.getState();
  if (last?.diagram !== diagram || last.path !== path) {
    const sheet = instanceSheet(diagram, path);
    const drafter = last?.opened === opened && last.sheet.id === sheet.id ? last.drafter : new Drafter();
    last = { opened, diagram, path, sheet, drafter, drawing: drafter.draw(sheet, diagram) };
  }
  return last.drawing;
}

export function useDrawing(): SheetDrawing {
  useView((view) => view.path);
  return useDocument(currentDrawing);
}

export function boxOf({ parts, wires, notes }: SheetDrawing, id: string): Box | undefined {
  return parts.get(id)?.extent ?? wires.get(id)?.bounds ?? notes.find(({ note }) => note.id === id)?.box;
}

function around(point: Point, reach: number): Box {
  return inflate({ ...point, width: 0, height: 0 }, reach);
}

export function partNear(point: Point, reach: number): DrawnPart | undefined {
  const spot = around(point, reach);
  for (const drawn of currentDrawing().parts.values()) if (overlaps(drawn.box, spot)) return drawn;
  return undefined;
}

export interface WireHit {
  readonly drawn: DrawnWire;
  /** The index of the point at which the segment starts. */
  readonly segment: number;
}

export function segmentNear({ points }: DrawnWire, point: Point, reach: number): number {
  return segmentsOf(points).findIndex((ends) => overlaps(boundsOf(ends), around(point, reach)));
}

export function wireNear(point: Point, reach: number, { wires } = currentDrawing()): WireHit | undefined {
  const spot = around(point, reach);
  for (const drawn of wires.values()) {
    const segment = overlaps(drawn.bounds, spot) ? segmentNear(drawn, point, reach) : -1;
    if (segment >= 0) return { drawn, segment };
  }
  return undefined;
}

/** The parts and notes that a box touches. */
export function itemsIn({ parts, notes }: SheetDrawing, box: Box): string[] {
  return [
    ...[...parts.values()].filter((drawn) => overlaps(drawn.box, box)).map(({ part }) => part.id),
    ...notes.filter((drawn) => overlaps(drawn.box, box)).map(({ note }) => note.id),
  ];
}

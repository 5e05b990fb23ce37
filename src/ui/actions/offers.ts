// The parts that can be added to the sheet on the canvas: the catalogue, ports, and subcircuits.
import { create } from 'zustand';
import { type Diagram, emptyDiagram, emptySheet, type PartKind, type Sheet } from '../../document/diagram.ts';
import { newPart } from '../../document/edits/items.ts';
import { placeableOn } from '../../document/edits/sheets.ts';
import { loadLibrary } from '../../document/library.ts';
import { titleOf } from '../../document/ports.ts';
import type { PartSketch } from '../../document/sketch.ts';
import type { PartSymbol } from '../../drawing/symbol.ts';
import { symbolOf } from '../../drawing/symbols.ts';
import { PRIMITIVES } from '../../primitives/catalogue.ts';

export interface Offer {
  readonly group: 'Primitives' | 'Ports' | 'Subcircuits' | 'Library';
  readonly title: string;
  readonly help: string;
  readonly sketch: PartSketch;
  /** What its id starts with. */
  readonly stem: string;
  readonly symbol: PartSymbol;
  /** Whether it has both an input and an output, so that it can be put on a wire. */
  readonly splices: boolean;
  /** The diagram that holds its sheet, if the open one does not. */
  readonly home?: Diagram;
}

export function offersFor(diagram: Diagram, sheet: Sheet): Offer[] {
  const plain = (group: Offer['group'], kind: PartKind, help: string): Offer =>
    offer(diagram, { group, title: titleOf(kind), help, stem: kind, sketch: { kind } as PartSketch });
  const ports = [
    plain('Ports', 'input', 'A port by which packets enter this subcircuit.'),
    plain('Ports', 'output', 'A port by which packets leave this subcircuit.'),
  ];
  return [
    ...Object.entries(PRIMITIVES).map(([kind, { help }]) => plain('Primitives', kind as PartKind, help)),
    ...(sheet.id === diagram.sheets[0].id ? [] : ports),
    ...placeableOn(diagram, sheet).map((inner) =>
      instanceOffer(diagram, inner, 'Subcircuits', 'A subcircuit of this diagram.'),
    ),
  ];
}

export const useLibrary = create<readonly Offer[]>(() => []);

export async function offerLibrary(): Promise<void> {
  const offers = (await loadLibrary()).map(({ sheet, sheets, help }) => {
    const home = { ...emptyDiagram(), sheets: [emptySheet('library'), ...sheets] };
    return { ...instanceOffer(home, sheet, 'Library', help), home };
  });
  useLibrary.setState(offers, true);
}

function instanceOffer(diagram: Diagram, { id, name }: Sheet, group: Offer['group'], help: string): Offer {
  return offer(diagram, {
    group,
    title: name,
    help,
    stem: name.replace(/\W+/g, '_'),
    sketch: { kind: 'subcircuit', sheet: id },
  });
}

function offer(diagram: Diagram, described: Omit<Offer, 'symbol' | 'splices'>): Offer {
  const symbol = symbolOf(newPart(emptySheet('sample'), described.sketch, described.stem), diagram);
  return {
    ...described,
    symbol,
    splices: new Set(symbol.ports.map(({ direction }) => direction)).size === 2,
  };
}

let dragged: Offer | undefined;

/** A drag's data cannot be read before the drop, and the canvas needs it on the way. */
export function setDraggedOffer(started: Offer | undefined): void {
  dragged = started;
}

export function draggedOffer(): Offer | undefined {
  return dragged;
}

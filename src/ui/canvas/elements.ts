// Chooses which items React Flow gets. On a large sheet those are the ones in reach; the rest is only painted.
import type { Position } from '@xyflow/react';
import { useRef } from 'react';
import { type Box, inflate } from '../../drawing/geometry.ts';
import type { DrawnNote } from '../../drawing/notes.ts';
import type { DrawnPart, SheetDrawing } from '../../drawing/sheet.ts';
import type { DrawnWire } from '../../drawing/wires.ts';
import { useView } from '../state/view.ts';
import { itemsIn } from './drawing.ts';
import type { NoteNode, PartNode, WireEdge } from './items.tsx';
import { useMarks } from './marks.ts';
import { useScene } from './scene.ts';

/** Beyond this many, the browser cannot move DOM nodes smoothly. */
const MAX_NODES = 250;
const MAX_SELECTED_NODES = 50;
const PORT_SIZE = 14;

export interface Backdrop {
  readonly parts: readonly DrawnPart[];
  readonly wires: readonly DrawnWire[];
}

export interface Elements {
  readonly nodes: (PartNode | NoteNode)[];
  readonly edges: WireEdge[];
  readonly backdrop: Backdrop;
}

export function useElements(drawing: SheetDrawing): Elements {
  const large = drawing.parts.size > MAX_NODES;
  const visible = useScene((scene) => (large ? scene.visible : undefined));
  const pointed = useScene((scene) => (large ? (scene.target ?? scene.pointed) : undefined));
  const selection = useView((view) => view.selection);
  const marks = useMarks((all) => (large ? all : undefined));

  const lifted = visible ? inReach(drawing, visible, selection) : new Set(drawing.parts.keys());
  const dead = [...(marks ?? [])]
    .flatMap(([id, { tone }]) => (tone === 'dead' ? id : []))
    .slice(0, MAX_NODES);
  // These are in the DOM as well as on the backdrop, so that pointing costs no repaint.
  const doubled = new Set([...dead, ...(pointed ? [pointed] : [])]);
  const edges: WireEdge[] = [];
  const wires: DrawnWire[] = [];
  for (const drawn of drawing.wires.values()) {
    const { id, from, to } = drawn.wire;
    const isLifted = lifted.has(id) || lifted.has(from.part) || lifted.has(to.part);
    if (!isLifted) wires.push(drawn);
    if (!isLifted && !doubled.has(id)) continue;
    edges.push(edgeOf(drawn));
    doubled.add(from.part).add(to.part);
  }
  const parts = [...drawing.parts.values()];
  const nodes = parts.flatMap((drawn) =>
    lifted.has(drawn.part.id) ? nodeOf(drawn) : doubled.has(drawn.part.id) ? echoOf(drawn) : [],
  );
  return {
    nodes: useSteady([...drawing.notes.map(noteOf), ...nodes]),
    edges: useSteady(edges),
    backdrop: useBackdrop(useSteady(parts.filter(({ part }) => !lifted.has(part.id))), useSteady(wires)),
  };
}

/** Painted wires that step aside for a dragged part do so when it is let go, since a repaint is dear. */
function useBackdrop(parts: Backdrop['parts'], wires: Backdrop['wires']): Backdrop {
  const kept = useRef({ parts, wires });
  const dragging = useScene((scene) => scene.dragging);
  if (!dragging || parts !== kept.current.parts) kept.current = { parts, wires };
  return kept.current;
}

function inReach(drawing: SheetDrawing, visible: Box, selection: ReadonlySet<string>): Set<string> {
  const near = itemsIn(drawing, inflate(visible, 100));
  return new Set([
    ...(near.length <= MAX_NODES ? near : []),
    ...(selection.size <= MAX_SELECTED_NODES ? selection : []),
  ]);
}

/** The list of the render before, if it holds the same items. */
function useSteady<Item>(items: Item[]): Item[] {
  const kept = useRef(items);
  const old = kept.current;
  if (old.length !== items.length || items.some((item, index) => item !== old[index])) kept.current = items;
  return kept.current;
}

/** React Flow skips an element whose identity is unchanged. */
function remembering<Drawn extends object, Element>(
  make: (drawn: Drawn) => Element,
): (drawn: Drawn) => Element {
  const made = new WeakMap<Drawn, Element>();
  return (drawn) => {
    if (!made.has(drawn)) made.set(drawn, make(drawn));
    return made.get(drawn) as Element;
  };
}

function framed({ x, y, width, height }: Box): Pick<PartNode, 'position' | 'width' | 'height' | 'measured'> {
  return { position: { x, y }, width, height, measured: { width, height } };
}

const nodeOf = remembering(
  ({ part, symbol, box }: DrawnPart): PartNode => ({
    id: part.id,
    type: 'part',
    ...framed(box),
    data: { symbol, closed: part.kind === 'subcircuit' },
    handles: symbol.ports.map(({ id, direction, side, x, y }) => ({
      id,
      type: direction === 'output' ? 'source' : 'target',
      position: side as Position,
      x: x + (box.width - PORT_SIZE) / 2,
      y: y + (box.height - PORT_SIZE) / 2,
      width: PORT_SIZE,
      height: PORT_SIZE,
    })),
  }),
);

const echoOf = remembering((drawn: DrawnPart): PartNode => ({ ...nodeOf(drawn), className: 'echo' }));

const noteOf = remembering(
  (drawn: DrawnNote): NoteNode => ({
    id: drawn.note.id,
    type: 'note',
    ...framed(drawn.box),
    data: { drawn },
  }),
);

const edgeOf = remembering((drawn: DrawnWire): WireEdge => {
  const { id, from, to } = drawn.wire;
  return {
    id,
    type: 'wire',
    source: from.part,
    sourceHandle: from.port,
    target: to.part,
    targetHandle: to.port,
    data: { drawn },
  };
});

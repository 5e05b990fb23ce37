// Turns React Flow's gestures into edits: moving parts, drawing wires, and dropping from the palette.
import type { ConnectionLineComponentProps, ReactFlowProps } from '@xyflow/react';
import { type DragEvent, type ReactNode, useRef } from 'react';
import type { Part, WireEnd } from '../../document/diagram.ts';
import { moved } from '../../document/edits/arranging.ts';
import { canSplice, connected, openPorts } from '../../document/edits/wiring.ts';
import { distance, type Point, pathThrough, type Side } from '../../drawing/geometry.ts';
import { routeBetween } from '../../drawing/route.ts';
import { anchorOf, type SheetDrawing } from '../../drawing/sheet.ts';
import { addPart, askForPart, droppedOnWire, onGrid } from '../actions/adding.ts';
import { draggedOffer } from '../actions/offers.ts';
import { currentDiagram, newGesture } from '../state/document.ts';
import { changeSheet, currentSheet, useView } from '../state/view.ts';
import { currentDrawing, partNear, wireNear } from './drawing.ts';
import { useLocate } from './pointing.ts';
import { focusCanvas, setScene } from './scene.ts';

/** How near a wire must be to take a part, and a part to take a wire. */
const CATCH = 14;
const SHORTEST_LEAD = 24;

interface Move {
  readonly gesture: string;
  readonly ids: ReadonlySet<string>;
  /** From React Flow's position, which is a corner, to the item's own. */
  readonly offset: Point;
  /** For a part that a wire could take: the drawing before the move, since wires step aside for it. */
  readonly before?: SheetDrawing;
}

export function useDragging(): ReactFlowProps {
  const move = useRef<Move>(undefined);
  const locate = useLocate();
  return {
    onNodeDragStart(_, { id, position }): void {
      const { selection } = useView.getState();
      const ids = selection.has(id) ? selection : new Set([id]);
      const item = itemNamed(id);
      const splices =
        ids.size === 1 && 'kind' in item && canSplice(currentDiagram(), currentSheet(), item as Part);
      move.current = {
        gesture: newGesture(),
        ids,
        offset: { x: item.x - position.x, y: item.y - position.y },
        before: splices ? currentDrawing() : undefined,
      };
      setScene({ dragging: true });
    },
    onNodeDrag(_, { id, position }): void {
      if (!move.current) return;
      const { gesture, ids, offset, before } = move.current;
      const [from, to] = [itemNamed(id), onGrid({ x: position.x + offset.x, y: position.y + offset.y })];
      if (distance(from, to) === 0) return;
      changeSheet('Move', (sheet) => moved(sheet, ids, { x: to.x - from.x, y: to.y - from.y }), gesture);
      setScene({ target: before && wireNear(to, CATCH, before)?.drawn.wire.id });
    },
    onNodeDragStop(_, { id }): void {
      const { gesture, before } = move.current ?? {};
      const part = currentDrawing().parts.get(id)?.part;
      const hit = before && part && wireNear(part, CATCH, before);
      if (hit) changeSheet('Move', (sheet, diagram) => droppedOnWire(diagram, sheet, part, hit), gesture);
      move.current = undefined;
      setScene({ dragging: false, target: undefined });
    },

    onConnectStart: () => setScene({ dragging: true }),
    onConnect({ source, sourceHandle, target, targetHandle }): void {
      connect({ part: source, port: sourceHandle as string }, { part: target, port: targetHandle as string });
    },
    onConnectEnd(event, { isValid, fromHandle }): void {
      setScene({ dragging: false });
      if (isValid || !fromHandle) return;
      const start = { part: fromHandle.nodeId, port: fromHandle.id as string };
      endWire(
        start,
        fromHandle.type === 'source',
        locate('changedTouches' in event ? event.changedTouches[0] : event),
      );
    },

    onDragOver(event: DragEvent): void {
      const offer = draggedOffer();
      if (!offer) return;
      event.preventDefault();
      setScene({ target: offer.splices ? wireNear(locate(event), CATCH)?.drawn.wire.id : undefined });
    },
    onDrop(event: DragEvent): void {
      const offer = draggedOffer();
      if (!offer) return;
      event.preventDefault();
      const at = locate(event);
      addPart(offer, { at, wire: wireNear(at, CATCH) });
      focusCanvas();
    },
  };
}

function itemNamed(id: string): Point {
  const { parts, notes } = currentDrawing();
  return parts.get(id)?.part ?? notes.find(({ note }) => note.id === id)?.note ?? { x: 0, y: 0 };
}

function connect(from: WireEnd, to: WireEnd): void {
  changeSheet('Connect', (sheet) => connected(sheet, from, to));
}

/** A wire let go over a part takes its nearest open port; over empty space it asks for a part. */
function endWire(start: WireEnd, forwards: boolean, at: Point): void {
  const away = (end: WireEnd): number => distance(anchorOf(currentDrawing().parts, end) ?? at, at);
  if (away(start) < SHORTEST_LEAD) return;
  const side = forwards ? 'inputs' : 'outputs';
  const under = partNear(at, CATCH / 2);
  if (!under) {
    askForPart({ at, plug: { end: start, needs: side } });
    return;
  }
  const ends = openPorts(currentDiagram(), currentSheet(), side, [under.part]).map(({ end }) => end);
  const [nearest] = ends.sort((a, b) => away(a) - away(b));
  if (nearest) connect(forwards ? start : nearest, forwards ? nearest : start);
}

export function LooseWire({
  fromX,
  fromY,
  fromPosition,
  toX,
  toY,
  toPosition,
}: ConnectionLineComponentProps): ReactNode {
  const points = routeBetween(
    { x: fromX, y: fromY, side: fromPosition as Side },
    { x: toX, y: toY, side: toPosition as Side },
  );
  return <path className="loose-wire" d={pathThrough(points)} />;
}

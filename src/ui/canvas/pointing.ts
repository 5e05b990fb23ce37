// What the pointer does on the canvas beyond React Flow's own gestures: selecting, and adjusting wires.
import { useReactFlow } from '@xyflow/react';
import type { ComponentProps, MouseEvent } from 'react';
import { patched } from '../../document/edits/items.ts';
import { boundsOf, distance, type Point } from '../../drawing/geometry.ts';
import type { DrawnWire } from '../../drawing/wires.ts';
import { askForPart, onGrid } from '../actions/adding.ts';
import { pressKeys } from '../commands/shortcuts.ts';
import { newGesture, useDocument } from '../state/document.ts';
import { changeSheet, select, useView } from '../state/view.ts';
import { currentDrawing, itemsIn, partNear, segmentNear, wireNear } from './drawing.ts';
import { focusCanvas, setScene, usePointer } from './scene.ts';
import { withSegmentAt } from './segments.ts';

/** In pixels of the screen. */
const [REACH, DRAG_THRESHOLD] = [6, 4];

type ClientPoint = Pick<MouseEvent, 'clientX' | 'clientY'>;
type Handlers = Pick<
  ComponentProps<'div'>,
  `on${'PointerDown' | 'PointerMove' | 'PointerLeave' | 'DoubleClick' | 'ContextMenu'}`
>;

export function useLocate(): (event: ClientPoint) => Point {
  const flow = useReactFlow();
  return ({ clientX, clientY }) => flow.screenToFlowPosition({ x: clientX, y: clientY });
}

export function usePointing(openMenu: (at: Point) => void): Handlers {
  const locate = useLocate();
  const itemAt = (event: MouseEvent): string | undefined => {
    const reach = REACH / useView.getState().viewport.zoom;
    const shown = (event.target as Element).closest<HTMLElement>('[data-item]')?.dataset.item;
    // Far out, a wire's reach would cover the parts at its ends.
    const at = locate(event);
    if (shown !== undefined && !currentDrawing().wires.has(shown)) return shown;
    return partNear(at, reach / 4)?.part.id ?? shown ?? wireNear(at, reach)?.drawn.wire.id;
  };

  /** Follows the pointer until it is let go. `onClick` is called if it has not moved by then. */
  const follow = (press: MouseEvent, onDrag?: (at: Point) => void, onClick?: () => void): void => {
    const listening = new AbortController();
    let moved = false;
    const move = (event: PointerEvent): void => {
      moved ||= distance(onScreen(event), onScreen(press)) > DRAG_THRESHOLD;
      if (!moved || !onDrag) return;
      setScene({ dragging: true });
      onDrag(locate(event));
    };
    const end = ({ type }: PointerEvent): void => {
      listening.abort();
      if (onDrag) setScene({ dragging: false, lasso: undefined });
      if (!moved && type === 'pointerup') onClick?.();
    };
    addEventListener('pointermove', move, listening);
    addEventListener('pointerup', end, listening);
    addEventListener('pointercancel', end, listening);
  };

  return {
    onPointerDown(event): void {
      if (!isOnSheet(event)) return;
      // A field commits on losing the focus, which must happen before the selection takes it away.
      focusCanvas();
      const id = itemAt(event);
      const { selection } = useView.getState();
      const adding = event.shiftKey || event.ctrlKey || event.metaKey;
      const drags = event.button === 0 && event.pointerType !== 'touch' && !useDocument.getState().readOnly;
      if (event.button === 2) {
        follow(event, undefined, () => {
          if (id === undefined || !selection.has(id)) select(id === undefined ? [] : [id]);
          openMenu(onScreen(event));
        });
      } else if (event.button !== 0) return;
      else if (id === undefined)
        follow(
          event,
          drags ? lasso(locate(event), adding ? selection : []) : undefined,
          () => adding || select([]),
        );
      else if (adding)
        select(selection.has(id) ? [...selection].filter((other) => other !== id) : [...selection, id]);
      else {
        if (!selection.has(id)) select([id]);
        const wire = drags ? currentDrawing().wires.get(id) : undefined;
        follow(event, wire && adjuster(wire, locate(event)), () => select([id]));
      }
    },
    onPointerMove(event): void {
      usePointer.setState({ at: locate(event) });
      if (event.buttons === 0) setScene({ pointed: isOnSheet(event) ? itemAt(event) : undefined });
    },
    onPointerLeave({ buttons }): void {
      usePointer.setState({ at: undefined });
      if (buttons === 0) setScene({ pointed: undefined });
    },
    onDoubleClick(event): void {
      if (!isOnSheet(event)) return;
      if (itemAt(event) === undefined) askForPart({ at: locate(event) });
      else pressKeys('Enter');
    },
    onContextMenu: (event) => event.preventDefault(),
  };
}

function isOnSheet({ target }: MouseEvent): boolean {
  const element = target as Element;
  return element.closest('.react-flow__pane') !== null && !element.closest('.react-flow__viewport-portal');
}

function onScreen({ clientX, clientY }: ClientPoint): Point {
  return { x: clientX, y: clientY };
}

function lasso(start: Point, kept: Iterable<string>): (at: Point) => void {
  return (at) => {
    const box = boundsOf([start, at]);
    setScene({ lasso: box });
    select([...kept, ...itemsIn(currentDrawing(), box)]);
  };
}

function adjuster(drawn: DrawnWire, start: Point): ((at: Point) => void) | undefined {
  const segment = segmentNear(drawn, start, Math.max(REACH, REACH / useView.getState().viewport.zoom));
  if (segment < 0) return undefined;
  const gesture = newGesture();
  return (at) => {
    const corners = withSegmentAt(drawn.points, segment, onGrid(at));
    const bends = corners.length > 0 ? corners : undefined;
    changeSheet(
      'Adjust a wire',
      (sheet) => ({ ...sheet, wires: patched(sheet.wires, drawn.wire.id, { bends }) }),
      gesture,
    );
  };
}

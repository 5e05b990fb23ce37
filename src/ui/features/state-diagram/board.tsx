// The surface on which a state diagram is edited, by pointer and by keyboard.
import {
  type ComponentProps,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useRef,
  useState,
} from 'react';
import {
  type Box,
  boundsOf,
  distance,
  GRID,
  inflate,
  overlaps,
  type Point,
  pathThrough,
  shift,
} from '../../../drawing/geometry.ts';
import { arrowHead } from '../../../drawing/wires.ts';
import { newGesture, useDocument } from '../../state/document.ts';
import type { Actions } from './actions.ts';
import { Arrow, Graph, type GraphProps, type Item } from './graph.tsx';

/** The diagram is scaled to fit, within these bounds. */
const ZOOM = { least: 0.65, most: 1.15 };
const NUDGES: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -GRID, y: 0 },
  ArrowRight: { x: GRID, y: 0 },
  ArrowUp: { x: 0, y: -GRID },
  ArrowDown: { x: 0, y: GRID },
};

interface Drag {
  readonly does: 'move' | 'connect';
  readonly state: number;
  readonly centre: Point;
  readonly start: Point;
  readonly now: Point;
  readonly gesture: string;
  /** Held still, or the diagram would slide away under the pointer. */
  readonly view: Box;
}

export interface BoardProps extends Pick<GraphProps, 'machine' | 'place' | 'drawn'> {
  readonly selected?: Item;
  readonly actions: Actions;
}

export function Board({ selected, actions, ...graph }: BoardProps): ReactNode {
  const { states, bounds } = graph.drawn;
  const readOnly = useDocument((state) => state.readOnly);
  const svg = useRef<SVGSVGElement>(null);
  const [drag, setDrag] = useState<Drag>();
  const view = drag?.view ?? inflate(bounds, 16);

  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
    return { x, y };
  };
  const begin = (does: Drag['does'], state: number, event: PointerEvent): void => {
    if (readOnly || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const start = pointOf(event);
    setDrag({ does, state, centre: actions.centres[state], start, now: start, gesture: newGesture(), view });
  };
  const follow = (event: PointerEvent): void => {
    const now = pointOf(event);
    if (!drag || (drag.now === drag.start && distance(now, drag.start) < 4)) return;
    setDrag({ ...drag, now });
    const by = { x: now.x - drag.start.x, y: now.y - drag.start.y };
    if (drag.does === 'move') actions.move(drag.state, shift(drag.centre, by), drag.gesture);
  };
  const finish = (): void => {
    setDrag(undefined);
    if (drag?.does !== 'connect') return;
    const target = states.findIndex(({ box }) => overlaps(inflate(box, 12), boundsOf([drag.now])));
    actions.connect(drag.state, target < 0 ? drag.now : target);
  };
  const onKey = (item: Item, event: KeyboardEvent): void => {
    const nudge = item.kind === 'state' && NUDGES[event.key];
    if (nudge) actions.move(item.index, shift(actions.centres[item.index], nudge));
    else if (event.key === 'Enter' || event.key === ' ') actions.select(item);
    else return;
    event.preventDefault();
  };
  const controls = (item: Item): ComponentProps<'g'> => ({
    role: 'button',
    tabIndex: 0,
    'aria-pressed': item.kind === selected?.kind && item.index === selected.index,
    onFocus: () => actions.select(item),
    onKeyDown: (event) => onKey(item, event),
    onPointerDown(event): void {
      actions.select(item);
      if (item.kind === 'state') begin('move', item.index, event);
    },
  });
  const isEmpty = ({ target, currentTarget }: MouseEvent): boolean =>
    target === currentTarget || target === svg.current;
  const [least, most] = [ZOOM.least, ZOOM.most].map((zoom) => ({
    width: view.width * zoom,
    height: view.height * zoom,
  }));

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the buttons beside it do the same by keyboard.
    <div
      className="state-board"
      tabIndex={-1}
      onPointerDown={(event) => isEmpty(event) && actions.select(undefined)}
      onDoubleClick={(event) => isEmpty(event) && actions.addState(pointOf(event))}
      onPointerMove={follow}
      onPointerUp={finish}
      onPointerCancel={() => setDrag(undefined)}
    >
      <Graph
        {...graph}
        {...{ view, controls }}
        ref={svg}
        role="group"
        style={{
          minWidth: least.width,
          minHeight: least.height,
          maxWidth: most.width,
          maxHeight: most.height,
        }}
      >
        {drag?.does === 'connect' && (
          <Arrow d={pathThrough([drag.start, drag.now])} arrow={arrowHead(drag.start, drag.now)} />
        )}
        {!readOnly &&
          [...states.entries()].map(([position, { box }]) => (
            <circle
              key={position}
              className="state-handle"
              data-handle={graph.machine.states[position].name}
              cx={box.x + box.width - 4}
              cy={box.y + box.height - 6}
              r={5}
              onPointerDown={(event) => begin('connect', position, event)}
            />
          ))}
      </Graph>
    </div>
  );
}

// Paints a network's picture, which can be dragged and zoomed.
import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { type MouseEvent, memo, type PointerEvent, type ReactNode, useRef, useState } from 'react';
import { type Box, centreOf, type Point } from '../../../drawing/geometry.ts';
import {
  CAPTION_HALO,
  CAPTION_SIZE,
  type Ink,
  type Mark,
  type NetworkPicture,
} from '../../../drawing/network/marks.ts';
import { IconButton } from '../../components/button.tsx';

const ZOOM_STEP = 1.4;
const SMALLEST_VIEW = 480;
/** A larger picture opens on its focus. */
const LARGEST_VIEW = 1500;
const PIXELS_OF_A_CLICK = 4;

export function colourOf(ink: Ink | undefined): string {
  if (!ink) return 'none';
  return ink.startsWith('#') ? ink : `var(--ink-${ink})`;
}

export interface NetworkCanvasProps {
  readonly picture: NetworkPicture;
  readonly children?: ReactNode;
  onNode?(node: string, event: MouseEvent): void;
}

export function NetworkCanvas({ picture, children, onNode }: NetworkCanvasProps): ReactNode {
  const { box, focus, marks, title } = picture;
  const [moved, setMoved] = useState<Box>();
  const view = moved ?? atLeast(focus && Math.max(box.width, box.height) > LARGEST_VIEW ? focus : box);
  const dragged = useRef(0);
  const pointOf = ({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): Point =>
    new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());

  const drag = ({ buttons, movementX, movementY, currentTarget }: PointerEvent<SVGSVGElement>): void => {
    if (buttons !== 1) return;
    const scale = currentTarget.getScreenCTM()?.a ?? 1;
    dragged.current += Math.abs(movementX) + Math.abs(movementY);
    setMoved((now = view) => ({ ...now, x: now.x - movementX / scale, y: now.y - movementY / scale }));
  };
  const click = (event: PointerEvent): void => {
    const { node } = (event.target as SVGElement).dataset;
    if (node && dragged.current < PIXELS_OF_A_CLICK) onNode?.(node, event);
    dragged.current = 0;
  };
  return (
    <div className={`lab-canvas ${onNode ? 'picks' : ''}`}>
      <svg
        role="img"
        aria-label={title}
        viewBox={`${view.x} ${view.y} ${view.width} ${view.height}`}
        fontSize={CAPTION_SIZE}
        onPointerMove={drag}
        onPointerUp={click}
        onWheel={(event) => setMoved(zoomed(view, pointOf(event), ZOOM_STEP ** (-event.deltaY / 200)))}
      >
        <Marks marks={marks} />
        {children}
      </svg>
      <div className="lab-zoom">
        <IconButton
          label="Zoom in"
          icon={ZoomIn}
          onClick={() => setMoved(zoomed(view, centreOf(view), ZOOM_STEP))}
        />
        <IconButton
          label="Zoom out"
          icon={ZoomOut}
          onClick={() => setMoved(zoomed(view, centreOf(view), 1 / ZOOM_STEP))}
        />
        <IconButton label="Show all" icon={Maximize} onClick={() => setMoved(atLeast(box))} />
      </div>
    </div>
  );
}

const Marks = memo(
  ({ marks }: { marks: readonly Mark[] }): ReactNode =>
    [...marks.entries()].map(([layer, mark]) =>
      'text' in mark ? (
        <text key={layer} x={mark.x} y={mark.y} dy="0.35em" strokeWidth={CAPTION_HALO}>
          {mark.text}
        </text>
      ) : (
        <path
          key={layer}
          d={mark.d}
          fill={colourOf(mark.fill)}
          stroke={colourOf(mark.stroke)}
          strokeWidth={mark.width}
          strokeDasharray={mark.dashed ? '4 3' : undefined}
          data-shows={mark.shows}
          data-node={mark.node}
        />
      ),
    ),
);

function zoomed({ x, y, width, height }: Box, about: Point, wanted: number): Box {
  const factor = Math.min(Math.max(wanted, width / 200_000), width / 100);
  return {
    x: about.x + (x - about.x) / factor,
    y: about.y + (y - about.y) / factor,
    width: width / factor,
    height: height / factor,
  };
}

/** A small network is not blown up to fill the screen. */
function atLeast(box: Box): Box {
  const { x, y } = centreOf(box);
  const [width, height] = [Math.max(box.width, SMALLEST_VIEW), Math.max(box.height, SMALLEST_VIEW)];
  return { x: x - width / 2, y: y - height / 2, width, height };
}

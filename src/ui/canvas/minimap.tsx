// The whole sheet in a corner, shown while some of it is off screen. Pressing it goes there.
import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { type Box, centreOf, contains } from '../../drawing/geometry.ts';
import { boundsOfDrawing, type SheetDrawing } from '../../drawing/sheet.ts';
import { setViewport, useView } from '../state/view.ts';
import { useTheme } from '../theme.ts';
import { cleared, themeColours } from './layer.tsx';
import { useMarks } from './marks.ts';
import { useScene } from './scene.ts';

const [WIDTH, HEIGHT, MARGIN] = [168, 104, 8];

export function Minimap({ drawing }: { drawing: SheetDrawing }): ReactNode {
  const bounds = useMemo(() => boundsOfDrawing(drawing), [drawing]);
  const visible = useScene((scene) => scene.visible);
  return (
    drawing.parts.size > 0 && !contains(visible, bounds) && <Overview {...{ drawing, bounds, visible }} />
  );
}

function Overview({
  drawing,
  bounds,
  visible,
}: {
  drawing: SheetDrawing;
  bounds: Box;
  visible: Box;
}): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const marks = useMarks();
  const scale = Math.min((WIDTH - 2 * MARGIN) / bounds.width, (HEIGHT - 2 * MARGIN) / bounds.height);
  const centre = centreOf(bounds);
  useTheme();
  useEffect(() => {
    const context = cleared(ref.current as HTMLCanvasElement, WIDTH, HEIGHT);
    const colour = themeColours();
    const rectangle = ({ x, y, width, height }: Box): [number, number, number, number] => [
      WIDTH / 2 + (x - centre.x) * scale,
      HEIGHT / 2 + (y - centre.y) * scale,
      Math.max(1, width * scale),
      Math.max(1, height * scale),
    ];
    context.fillStyle = colour('accent-soft');
    context.fillRect(...rectangle(visible));
    for (const { part, box } of drawing.parts.values()) {
      context.fillStyle = colour(marks.get(part.id)?.tone === 'dead' ? 'error' : 'muted');
      context.fillRect(...rectangle(box));
    }
    context.strokeStyle = colour('accent');
    context.strokeRect(...rectangle(visible));
  });

  const go = ({
    currentTarget,
    pointerId,
    buttons,
    nativeEvent: { offsetX, offsetY },
  }: PointerEvent): void => {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { zoom } = useView.getState().viewport;
    setViewport({
      x: centre.x + (offsetX - WIDTH / 2) / scale,
      y: centre.y + (offsetY - HEIGHT / 2) / scale,
      zoom,
    });
  };
  return (
    <canvas
      ref={ref}
      className="minimap"
      role="img"
      aria-label="Minimap"
      style={{ width: WIDTH, height: HEIGHT }}
      onPointerDown={go}
      onPointerMove={go}
    />
  );
}

// A bitmap that lies on the sheet and follows the viewport, for what is too much or too quick for the DOM.
import { useReactFlowStoreApi } from '@xyflow/react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import type { Box } from '../../drawing/geometry.ts';
import { useTheme } from '../theme.ts';
import { visibleBox } from './camera.ts';

export interface Easel {
  /** Set up in the sheet's coordinates. */
  readonly context: CanvasRenderingContext2D;
  readonly visible: Box;
  readonly zoom: number;
  /** The value of a variable of theme.css, such as `accent`. */
  colour(name: string): string;
}

export interface LayerProps {
  readonly className: string;
  /** It is painted again when this changes. */
  paint(easel: Easel): void;
  /** A store whose changes it follows without a render. */
  readonly follows?: { subscribe(listener: () => void): () => void };
}

export function Layer({ className, paint, follows }: LayerProps): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const { viewportStore } = useReactFlowStoreApi();
  useLayoutEffect(() => {
    let request = 0;
    const repaint = (): void => {
      request = 0;
      const viewport = viewportStore.getState();
      const [x, y, zoom] = viewport.transform;
      const context = cleared(ref.current as HTMLCanvasElement, viewport.width, viewport.height);
      context.transform(zoom, 0, 0, zoom, x, y);
      paint({ context, visible: visibleBox(viewport), zoom, colour: themeColours() });
    };
    const schedule = (): void => {
      request ||= requestAnimationFrame(repaint);
    };
    schedule();
    const stops = [
      viewportStore.subscribe(schedule),
      useTheme.subscribe(schedule),
      follows?.subscribe(schedule),
    ];
    return () => {
      cancelAnimationFrame(request);
      for (const stop of stops) stop?.();
    };
  }, [paint, follows, viewportStore]);
  return <canvas ref={ref} className={`layer ${className}`} />;
}

/** A blank context in CSS pixels. */
export function cleared(
  canvas: HTMLCanvasElement,
  cssWidth: number,
  cssHeight: number,
): CanvasRenderingContext2D {
  const [width, height] = [cssWidth, cssHeight].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

export function themeColours(): Easel['colour'] {
  const style = getComputedStyle(document.documentElement);
  const known: Record<string, string> = {};
  return (name) => (known[name] ??= style.getPropertyValue(`--${name}`));
}

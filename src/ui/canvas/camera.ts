// Moves React Flow's viewport to where the view aims, and tells the view where the user has moved it.
import { useReactFlow, useReactFlowStoreApi, useViewportStore } from '@xyflow/react';
import { useLayoutEffect, useRef } from 'react';
import { type Box, boundsOf, centreOf, contains, distance } from '../../drawing/geometry.ts';
import { boundsOfDrawing } from '../../drawing/sheet.ts';
import { type Aim, useView, type Viewport } from '../state/view.ts';
import { boxOf, currentDrawing } from './drawing.ts';
import { useScene } from './scene.ts';

export const ZOOM = { min: 0.02, max: 4, fitted: 1.3, legible: 0.7 } as const;
const MARGIN = 44;

export interface Screen {
  readonly width: number;
  readonly height: number;
}

export function visibleBox({
  width,
  height,
  transform: [x, y, zoom],
}: Screen & { transform: readonly number[] }): Box {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

/** Returns what to call when a pan or zoom ends. */
export function useCamera(): () => void {
  const flow = useReactFlow();
  const { viewportStore } = useReactFlowStoreApi();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const aim = useView((view) => view.aim);
  const before = useRef<Screen>(undefined);

  const publish = (): void => {
    const state = viewportStore.getState();
    const visible = visibleBox(state);
    useScene.setState({ visible });
    useView.setState({ viewport: { ...centreOf(visible), zoom: state.transform[2] } });
  };

  useLayoutEffect(() => {
    const resized = before.current?.width !== width || before.current.height !== height;
    if (!flow.viewportInitialized || width === 0 || !(aim || resized)) return;
    const screen = { width, height };
    const { x, y, zoom } = aim ? aimed(aim, screen) : afterResize(screen, before.current);
    before.current = screen;
    const kept = Math.max(ZOOM.min, Math.min(ZOOM.max, zoom));
    void flow.setViewport({
      x: Math.round(width / 2 - x * kept),
      y: Math.round(height / 2 - y * kept),
      zoom: kept,
    });
    useView.setState({ aim: undefined });
    publish();
  });

  return publish;
}

function aimed(aim: Aim, screen: Screen): Viewport {
  if (aim.to === 'viewport') return aim.viewport;
  if (aim.to === 'box') return fitting(aim.box, screen, aim.closest);
  const drawing = currentDrawing();
  const whole = fitting(boundsOfDrawing(drawing), screen, ZOOM.fitted);
  if (aim.to === 'sheet') return whole;
  const viewport = aim.afresh ? whole : useView.getState().viewport;
  const boxes = aim.ids.flatMap((id) => boxOf(drawing, id) ?? []);
  const wanted = boundsOf(boxes);
  const closest = fitting(wanted, screen, Math.max(viewport.zoom, ZOOM.legible));
  const shown = contains(seenFrom(viewport, screen), wanted) && viewport.zoom >= closest.zoom / 2;
  if (boxes.length === 0 || shown) return viewport;
  return whole.zoom >= ZOOM.legible ? { ...whole, zoom: Math.min(whole.zoom, closest.zoom) } : closest;
}

/** A sheet that was wholly in view stays so when a panel opens, and one that was fitted is fitted again. */
function afterResize(screen: Screen, before = screen): Viewport {
  const { viewport } = useView.getState();
  const bounds = boundsOfDrawing(currentDrawing());
  if (!contains(seenFrom(viewport, before), bounds)) return viewport;
  const [was, now] = [before, screen].map((size) => fitting(bounds, size, ZOOM.fitted));
  if (Math.abs(was.zoom - viewport.zoom) < 1e-6 && distance(was, viewport) * was.zoom < 2) return now;
  const stillFits = viewport.zoom <= now.zoom && contains(seenFrom(viewport, screen), bounds);
  return stillFits ? viewport : fitting(bounds, screen, viewport.zoom);
}

function seenFrom({ x, y, zoom }: Viewport, { width, height }: Screen): Box {
  return visibleBox({ width, height, transform: [width / 2 - x * zoom, height / 2 - y * zoom, zoom] });
}

function fitting(box: Box, { width, height }: Screen, closest: number): Viewport {
  const across = width - 2 * Math.min(MARGIN, width / 30);
  const down = height - 2 * Math.min(MARGIN, height / 8);
  return { ...centreOf(box), zoom: Math.min(closest, across / box.width, down / box.height) };
}

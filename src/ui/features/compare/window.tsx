// A window onto a still picture, which pans and zooms as the canvas does.
import { ReactFlow, ReactFlowProvider, useReactFlow, useViewportStore, ViewportPortal } from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import { type ReactNode, useCallback, useEffect } from 'react';
import type { Box } from '../../../drawing/geometry.ts';
import { ZOOM } from '../../canvas/camera.ts';
import { IconButton } from '../../components/button.tsx';

export interface WindowProps {
  readonly label: string;
  /** What is in view until the user moves it. */
  readonly box: Box;
  /** SVG, in the sheet's coordinates. */
  readonly children: ReactNode;
}

export function PictureWindow(props: WindowProps): ReactNode {
  return (
    <ReactFlowProvider>
      <Pane {...props} />
    </ReactFlowProvider>
  );
}

function Pane({ label, box: { x, y, width, height }, children }: WindowProps): ReactNode {
  const flow = useReactFlow();
  const area = useViewportStore((pane) => pane.width * pane.height);
  const showBox = useCallback(
    () => void flow.fitBounds({ x, y, width, height }, { padding: 0 }),
    [flow, x, y, width, height],
  );
  useEffect(() => {
    if (area > 0) showBox();
  }, [area, showBox]);
  return (
    <div className="compare-window">
      <ReactFlow panOnScroll minZoom={ZOOM.min} maxZoom={ZOOM.max} attributionPosition="top-right">
        <ViewportPortal>
          <svg className="compare-picture" role="img" aria-label={label}>
            {children}
          </svg>
        </ViewportPortal>
      </ReactFlow>
      <div className="controls">
        <IconButton label="Zoom out" icon={Minus} onClick={() => flow.zoomOut()} />
        <IconButton label="Zoom in" icon={Plus} onClick={() => flow.zoomIn()} />
        <IconButton label="Fit to view" icon={Maximize} onClick={showBox} />
      </div>
    </div>
  );
}

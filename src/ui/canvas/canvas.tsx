// The sheet on the screen. React Flow pans, zooms, drags and connects; the geometry is that of src/drawing.
import '@xyflow/react/base.css';
import './canvas.css';
import { Background, ReactFlow, type ReactFlowProps, ReactFlowProvider, ViewportPortal } from '@xyflow/react';
import { memo, type ReactNode, useState } from 'react';
import { GRID, type Point } from '../../drawing/geometry.ts';
import { Boundary } from '../components/boundary.tsx';
import { contributions } from '../registry.ts';
import { useDocument } from '../state/document.ts';
import { showsDead, usePlayback } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { useView } from '../state/view.ts';
import { BackdropLayer } from './backdrop.tsx';
import { useCamera, ZOOM } from './camera.ts';
import { Breadcrumbs, Controls, WireTip } from './chrome.tsx';
import { ContextMenu } from './context-menu.tsx';
import { LooseWire, useDragging } from './dragging.tsx';
import { useDrawing } from './drawing.ts';
import { useElements } from './elements.ts';
import { FrameLayer } from './frame-layer.tsx';
import { NoteView, PartView, WireView } from './items.tsx';
import { Minimap } from './minimap.tsx';
import { usePointing } from './pointing.ts';
import { useResting, useScene } from './scene.ts';

/** Selection and keys are the editor's own, so that they also reach what is not in the DOM. */
const FLOW: ReactFlowProps = {
  nodeTypes: { part: PartView, note: NoteView },
  edgeTypes: { wire: WireView },
  connectionLineComponent: LooseWire,
  connectionRadius: 16,
  connectOnClick: false,
  elementsSelectable: false,
  nodesFocusable: false,
  edgesFocusable: false,
  disableKeyboardA11y: true,
  deleteKeyCode: null,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  panActivationKeyCode: null,
  nodeDragThreshold: 0,
  panOnScroll: true,
  zoomOnDoubleClick: false,
  minZoom: ZOOM.min,
  maxZoom: ZOOM.max,
  attributionPosition: 'top-right',
};
const MIDDLE_AND_RIGHT_BUTTONS = [1, 2];
const TOUCH_ONLY = matchMedia('(hover: none) and (max-width: 720px)');

export function Canvas(): ReactNode {
  return (
    <ReactFlowProvider>
      <Surface />
    </ReactFlowProvider>
  );
}

function Surface(): ReactNode {
  const [menuAt, setMenuAt] = useState<Point>();
  const trapped = usePlayback(showsDead);
  return (
    <div
      className="canvas"
      role="application"
      aria-label="Diagram"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that act on the selection.
      tabIndex={0}
      data-trapped={trapped}
      {...usePointing(setMenuAt)}
    >
      <Flow trapped={trapped} />
      <Breadcrumbs />
      <Controls />
      {menuAt && <ContextMenu at={menuAt} onClose={() => setMenuAt(undefined)} />}
    </div>
  );
}

function Flow({ trapped }: { trapped: boolean }): ReactNode {
  const drawing = useDrawing();
  const { nodes, edges, backdrop } = useElements(drawing);
  const editable = !useDocument((state) => state.readOnly) && !TOUCH_ONLY.matches;
  const showMinimap = usePreferences((preferences) => preferences.minimap);
  const resting = useResting(drawing);
  // Neither set of handlers reads anything of a render, and new ones would make every node render again.
  const [handlers] = useState({ ...useDragging(), onMoveEnd: useCamera() });
  return (
    <ReactFlow
      {...FLOW}
      {...handlers}
      nodes={nodes}
      edges={edges}
      nodesDraggable={editable}
      nodesConnectable={editable}
      panOnDrag={!editable || MIDDLE_AND_RIGHT_BUTTONS}
    >
      <Grid />
      {backdrop.parts.length > 0 && <BackdropLayer {...backdrop} />}
      <FrameLayer drawing={drawing} trapped={trapped} />
      <Lasso />
      {editable && drawing.parts.size + drawing.notes.length === 0 && (
        <p className="empty-hint">Drag a part here from the palette, or just type its name.</p>
      )}
      {showMinimap && <StillMinimap drawing={resting} />}
      <WireTip drawing={drawing} />
      <Overlays />
    </ReactFlow>
  );
}

const StillMinimap = memo(Minimap);

function Grid(): ReactNode {
  return (
    useView(({ viewport }) => viewport.zoom >= 0.5) && (
      <Background gap={2 * GRID} size={1.2} color="var(--grid)" bgColor="transparent" />
    )
  );
}

function Lasso(): ReactNode {
  const box = useScene((scene) => scene.lasso);
  return (
    box && (
      <ViewportPortal>
        <div className="lasso" style={{ left: box.x, top: box.y, width: box.width, height: box.height }} />
      </ViewportPortal>
    )
  );
}

const Overlays = memo(function Overlays(): ReactNode {
  return [...contributions((feature) => feature.overlays).entries()].map(([position, Overlay]) => (
    <Boundary key={position}>
      <Overlay />
    </Boundary>
  ));
});

// The sheet, drawn with React Flow.
import '@xyflow/react/base.css';
import { ReactFlow } from '@xyflow/react';
import type { ReactNode } from 'react';
import { Boundary } from '../components/boundary.tsx';
import { contributions } from '../registry.ts';

export function Canvas(): ReactNode {
  return (
    <div className="canvas">
      <ReactFlow>
        {[...contributions((feature) => feature.overlays).entries()].map(([position, Overlay]) => (
          <Boundary key={position}>
            <Overlay />
          </Boundary>
        ))}
      </ReactFlow>
    </div>
  );
}

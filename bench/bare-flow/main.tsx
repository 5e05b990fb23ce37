// The editor's peer in the benchmark: React Flow with its default nodes, no edges, and nothing else.
import '@xyflow/react/style.css';
import { type Node, ReactFlow } from '@xyflow/react';
import { createRoot } from 'react-dom/client';

export interface BareSheet {
  readonly nodes: Node[];
  /** The whole sheet, or else 100% on this node. */
  readonly focus?: string;
}

Object.assign(window, {
  show({ nodes, focus }: BareSheet): void {
    const view = focus ? { nodes: [{ id: focus }], maxZoom: 1 } : {};
    createRoot(document.getElementById('root') as HTMLElement).render(
      <ReactFlow defaultNodes={nodes} minZoom={0.01} fitView fitViewOptions={view} />,
    );
  },
});

// The list of what is wrong with the diagram. Each line goes to its place.
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useElaboration } from '../state/elaboration.ts';
import { showSidePanel } from '../state/layout.ts';
import { Lines } from './lines.tsx';

export function Problems(): ReactNode {
  const diagnostics = useElaboration((state) => state.diagnostics);
  if (diagnostics.length === 0) return <p className="muted">No problems.</p>;
  const lines = diagnostics.map(({ severity, message, places, setting }) => ({
    text: message,
    places,
    go: setting?.startsWith('definitions.') ? () => showSidePanel('types') : undefined,
    lead:
      severity === 'error' ? (
        <CircleAlert size={14} className="error" aria-label="Error" />
      ) : (
        <TriangleAlert size={14} className="warning" aria-label="Warning" />
      ),
  }));
  return <Lines label="Problems" lines={lines} />;
}

export function ProblemCount(): ReactNode {
  const count = useElaboration((state) => state.diagnostics.length);
  return count > 0 && <span className="count">{count}</span>;
}

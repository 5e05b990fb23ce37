// Sentences about the diagram. Pointing at one lights up its places, and pressing it goes there.
import { type ReactNode, useEffect, useState } from 'react';
import type { Place } from '../../document/diagram.ts';
import { Button } from '../components/button.tsx';
import { clearHighlights, lighting } from '../state/highlights.ts';
import { reveal } from '../state/view.ts';

const LINES_AT_ONCE = 100;

export interface Line {
  readonly text: string;
  readonly places: readonly Place[];
  /** What it lights up, if that is more than it selects. */
  readonly lit?: readonly Place[];
  readonly lead?: ReactNode;
  /** Where it goes instead, if it is not about anything on a sheet. */
  go?(): void;
}

export function Lines({ label, lines }: { label: string; lines: readonly Line[] }): ReactNode {
  const [limit, setLimit] = useState(LINES_AT_ONCE);
  useEffect(() => () => clearHighlights('pointer'), []);
  return (
    <>
      <ol className="lines" aria-label={label}>
        {[...lines.slice(0, limit).entries()].map(([position, { text, places, lit = places, lead, go }]) => (
          <li key={position}>
            <button type="button" onClick={go ?? (() => reveal(places))} {...lighting(lit)}>
              {lead && <span className="lead">{lead}</span>}
              <span>{text}</span>
            </button>
          </li>
        ))}
      </ol>
      {lines.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit * 4)}>
          Show more ({lines.length - limit} left)
        </Button>
      )}
    </>
  );
}

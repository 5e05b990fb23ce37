// The list of examples, each with the verdict that it expects.
import { type ReactNode, useMemo } from 'react';
import { EXAMPLE_NAMES, example } from '../../../formats/examples.ts';
import { Dialog } from '../../components/dialog.tsx';
import { openDiagram } from '../../state/document.ts';
import { closeDialog } from '../../state/layout.ts';

export default function Examples(): ReactNode {
  const examples = useMemo(() => EXAMPLE_NAMES.map(example), []);
  return (
    <Dialog title="Examples" size="wide">
      <ul className="diagram-list">
        {examples.map((diagram, index) => (
          <li key={EXAMPLE_NAMES[index]}>
            <button
              type="button"
              className="entry"
              onClick={() => {
                closeDialog();
                openDiagram(diagram, 'example');
              }}
            >
              <strong>{diagram.title}</strong>
              <span className="muted">{diagram.description}</span>
            </button>
            <span className={diagram.expect === 'deadlock' ? 'error' : 'good'}>{diagram.expect}</span>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

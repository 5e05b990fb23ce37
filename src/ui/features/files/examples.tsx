// The list of examples, each with the verdict that it expects.
import { type ReactNode, use } from 'react';
import { EXAMPLE_NAMES, loadExample } from '../../../document/examples.ts';
import { Dialog } from '../../components/dialog.tsx';
import { openDiagram } from '../../state/document.ts';
import { closeDialog } from '../../state/layout.ts';

const EXAMPLES = Promise.all(EXAMPLE_NAMES.map(loadExample));

export default function Examples(): ReactNode {
  const examples = use(EXAMPLES);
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

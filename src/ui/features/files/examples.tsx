// The list of examples, each with the verdict that it expects.
import { type ReactNode, use } from 'react';
import type { Diagram } from '../../../document/diagram.ts';
import { EXAMPLE_NAMES, loadExample } from '../../../document/examples.ts';
import { Dialog } from '../../components/dialog.tsx';
import { openDiagram } from '../../state/document.ts';
import { closeDialog } from '../../state/layout.ts';

const sizeOf = ({ sheets }: Diagram): number => sheets.flatMap(({ parts }) => parts).length;

/** The simplest come first. */
const EXAMPLES = Promise.all(EXAMPLE_NAMES.map(loadExample)).then((all) =>
  all.sort((a, b) => sizeOf(a) - sizeOf(b)),
);

export default function Examples(): ReactNode {
  const examples = use(EXAMPLES);
  return (
    <Dialog title="Examples" size="wide">
      <ul className="diagram-list">
        {examples.map((diagram) => (
          <li key={diagram.title}>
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

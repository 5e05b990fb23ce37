// Autosave: the page opens where the user left off, and lists what the browser keeps.
import { TriangleAlert } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import type { Feature } from '../../feature.ts';
import { useDocument } from '../../state/document.ts';
import { showDialog } from '../../state/layout.ts';
import { EMBEDDED } from '../embed/embedded.ts';
import { lastStored, resume, startAutosave, useUnsaved, workOf } from './autosave.ts';

/** Storage can hang, and a link must open all the same. */
const MILLISECONDS_TO_WAIT = 800;

const showList = (): void => showDialog('my-diagrams');

function UnsavedWarning(): ReactNode {
  if (useUnsaved().length === 0) return null;
  return (
    <Button variant="quiet" className="warning" icon={TriangleAlert} onClick={showList}>
      Not stored
    </Button>
  );
}

async function resumeLast(): Promise<void> {
  // Storage that cannot be read is reported by the first save.
  const last = await lastStored().catch(() => undefined);
  const { diagram, opened } = useDocument.getState();
  if (last && opened.origin === 'welcome' && diagram === opened.diagram) resume(workOf(last));
}

const storage: Feature = {
  order: -20,
  commands: [{ id: 'my-diagrams', title: 'My diagrams…', menu: 'File', group: 1, run: showList }],
  toolbar: [UnsavedWarning],
  dialogs: { 'my-diagrams': lazy(() => import('./stored-list.tsx')) },
  async start(): Promise<void> {
    if (EMBEDDED) return;
    startAutosave();
    await Promise.race([resumeLast(), new Promise((resolve) => setTimeout(resolve, MILLISECONDS_TO_WAIT))]);
  },
};

export default storage;

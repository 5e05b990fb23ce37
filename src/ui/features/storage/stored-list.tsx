// The list of the diagrams that this browser keeps.
import { Download, Trash2 } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { messageOf } from '../../../language/errors.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { download, fileName } from '../../download.ts';
import { closeDialog } from '../../state/layout.ts';
import { saveAsFile } from '../files/saving.ts';
import { isOpen, resume, retry, useUnsaved, type Work, workOf } from './autosave.ts';
import { diagramOf, discard, listStored, type Stored, store } from './database.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export default function StoredList(): ReactNode {
  const [stored, setStored] = useState<readonly Stored[]>();
  const [deleted, setDeleted] = useState<Stored>();
  const [failure, setFailure] = useState<string>();
  const unsaved = useUnsaved();

  const attempt = useCallback(async (action: () => unknown): Promise<void> => {
    try {
      setFailure(undefined);
      await action();
      setStored(await listStored());
    } catch (error) {
      setFailure(messageOf(error));
    }
  }, []);
  useEffect(() => void attempt(retry), [attempt]);

  const remove = async (entry: Stored): Promise<void> => {
    await discard(entry.key);
    setDeleted(entry);
    await retry();
  };
  const putBack = async (entry: Stored): Promise<void> => {
    await store(entry);
    setDeleted(undefined);
  };
  return (
    <Dialog title="My diagrams">
      {failure && (
        <p className="notice error" role="alert">
          {failure}
        </p>
      )}
      {deleted && (
        <p className="notice row" role="status">
          Deleted "{deleted.title}".<Button onClick={() => attempt(() => putBack(deleted))}>Undo</Button>
        </p>
      )}
      <ul className="diagram-list">
        {[...unsaved.entries()].map(([position, work]) => (
          <li key={position}>
            <Entry
              title={work.diagram.title}
              detail="Not stored: only in this tab"
              onOpen={() => open(work)}
            />
            <IconButton
              label={`Save ${work.diagram.title} as a file`}
              icon={Download}
              onClick={() => saveAsFile(work.diagram)}
            />
          </li>
        ))}
        {stored?.map((entry) => (
          <li key={entry.key}>
            <Entry
              title={entry.title}
              detail={WHEN.format(entry.saved) + (isOpen(entry) ? ' · open' : '')}
              onOpen={isOpen(entry) ? closeDialog : () => attempt(() => open(workOf(entry)))}
            />
            <IconButton
              label={`Save ${entry.title} as a file`}
              icon={Download}
              onClick={() => rescue(entry)}
            />
            <IconButton
              label={`Delete ${entry.title}`}
              icon={Trash2}
              disabled={isOpen(entry)}
              onClick={() => attempt(() => remove(entry))}
            />
          </li>
        ))}
      </ul>
      <p className="muted">
        Every edit is kept here, in this browser only. Save a file of whatever must outlast the browser's
        data.
      </p>
    </Dialog>
  );
}

function open(work: Work): void {
  closeDialog();
  resume(work);
}

/** What this release cannot open is handed out as it was stored. */
function rescue(entry: Stored): void {
  try {
    saveAsFile(diagramOf(entry));
  } catch {
    download(fileName(entry.title, '.xmas.json'), entry.text);
  }
}

function Entry({ title, detail, onOpen }: { title: string; detail: string; onOpen(): void }): ReactNode {
  return (
    <button type="button" className="entry" onClick={onOpen}>
      <strong>{title}</strong>
      <span className="muted">{detail}</span>
    </button>
  );
}

// Over the canvas: the progress of a file that is being opened, then the notes of its import.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../components/button.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { useTask } from '../../state/task.ts';
import { opening, useImportNotes } from './opening.ts';
import './files.css';

export function OpeningProgress(): ReactNode {
  if (useTask(opening).status !== 'running') return null;
  return (
    <div className="file-card opening">
      <TaskView task={opening}>{() => null}</TaskView>
    </div>
  );
}

export function ImportNotes(): ReactNode {
  const notes = useImportNotes();
  if (notes.length === 0) return null;
  return (
    <section className="file-card" aria-label="Import notes">
      <details open={notes.length <= 3}>
        <summary>{notes.length === 1 ? '1 note' : `${notes.length} notes`} on this import</summary>
        <ul>
          {[...new Set(notes)].map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      </details>
      <IconButton label="Dismiss the notes" icon={X} onClick={() => useImportNotes.setState([], true)} />
    </section>
  );
}

// One block in the workbench, as a state diagram or as a table.
import { type ReactNode, useState } from 'react';
import { countStates } from '../../../machines/answers.ts';
import type { Block } from '../../../machines/blocks.ts';
import { rowsInWords, type WordedRow } from '../../../machines/wording.ts';
import { Button } from '../../components/button.tsx';
import { type Column, Table } from '../../components/table.tsx';
import { legibility, Picture } from './picture.tsx';

const COLUMNS: Column<WordedRow>[] = (
  [
    ['State', 'from'],
    ['Input', 'cause'],
    ['Next', 'to'],
    ['Output', 'effect'],
  ] as const
).map(([title, field]) => ({ title, cell: (row) => <span className="code">{row[field]}</span> }));

export function Card({ title, block, note }: { title: string; block: Block; note?: string }): ReactNode {
  const [wanted, setWanted] = useState<boolean>();
  const rows = rowsInWords(block);
  const drawable = legibility(block) !== 'hopeless';
  const drawn = drawable && (wanted ?? legibility(block) === 'clear');
  const isOpen = block.kind === 'controller' && block.rows.some(({ to }) => to === undefined);
  return (
    <section className="workbench-card" aria-label={title}>
      <div className="row">
        <h3>{title}</h3>
        {rows.length > 0 && <span className="muted">{countStates(block.states.length)}</span>}
        {rows.length > 0 && drawable && (
          <Button onClick={() => setWanted(!drawn)}>{drawn ? 'As a table' : 'As a diagram'}</Button>
        )}
      </div>
      {note && <p className="muted">{note}</p>}
      {rows.length === 0 ? (
        <p className="workbench-empty muted">
          {block.kind === 'controller' ? 'Empty, so it may do anything.' : 'Empty, so it does nothing.'}
        </p>
      ) : drawn ? (
        <Picture block={block} />
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
        <div className="workbench-rows" tabIndex={0}>
          <Table label={`Rows of ${title}`} columns={COLUMNS} rows={rows} />
        </div>
      )}
      {isOpen && (
        <p className="muted">
          {drawn
            ? 'Steps after which anything may happen are not drawn.'
            : 'After a next state of *, anything may happen.'}
        </p>
      )}
    </section>
  );
}

// The compare view: the two sides, and the list of changes below them.
import { type ReactNode, useMemo, useState } from 'react';
import type { Diagram } from '../../../document/diagram.ts';
import { type Difference, differences } from '../../../document/differences.ts';
import { type Column, Table } from '../../components/table.tsx';
import { currentDiagram } from '../../state/document.ts';
import { OpeningProgress } from '../files/status.tsx';
import { SIGNS } from './picture.tsx';
import { Side } from './side.tsx';
import './compare.css';

export default function Compare(): ReactNode {
  const [before, setBefore] = useState<Diagram | undefined>(currentDiagram);
  const [after, setAfter] = useState<Diagram>();
  const [picked, setPicked] = useState<Difference>();
  const changes = useMemo(() => (before && after ? differences(before, after) : []), [before, after]);
  const focus = changes.find((change) => change === picked);

  const columns: Column<Difference>[] = [
    {
      title: 'Change',
      cell: ({ change }) => <span className={`change ${change}`}>{`${SIGNS[change]} ${change}`}</span>,
    },
    {
      title: 'What',
      cell: (row) => (
        <button
          type="button"
          className="link"
          aria-pressed={row === focus}
          onClick={() => setPicked(row === focus ? undefined : row)}
        >
          {row.subject}
        </button>
      ),
    },
    { title: 'Details', cell: ({ details }) => <span className="code">{details.join('\n')}</span> },
  ];
  return (
    <div className="compare">
      <Side side="before" diagram={before} changes={changes} focus={focus} onChoose={setBefore} />
      <Side side="after" diagram={after} changes={changes} focus={focus} onChoose={setAfter} />
      {after && (
        <div className="compare-changes">
          {changes.length > 0 ? (
            <Table label="Changes" columns={columns} rows={changes} />
          ) : (
            <p>They are the same, positions aside.</p>
          )}
        </div>
      )}
      <OpeningProgress />
    </div>
  );
}

// The sizing tab: the smallest queues that work, or the changes that end a deadlock.
import type { ReactNode } from 'react';
import type { Repair } from '../../../latency/repair.ts';
import type { Sized, Sizing } from '../../../latency/sizing.ts';
import { journeyText, sizingText } from '../../../latency/wording.ts';
import { Button, CommandButton } from '../../components/button.tsx';
import { TextField } from '../../components/field.tsx';
import { type Column, Table } from '../../components/table.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { toast } from '../../components/toast.tsx';
import { useDocument } from '../../state/document.ts';
import { useQuestion } from '../latency/question.ts';
import { applyRepair, applySizes, repairing, sizing, useLatencyLimit } from './searches.ts';
import '../latency/latency.css';

const SIZE_COLUMNS: readonly Column<Sized['queues'][number]>[] = [
  { title: 'Queue', cell: ({ name }) => name },
  { title: 'Now', numeric: true, cell: ({ before }) => before },
  { title: 'Proposed', numeric: true, cell: ({ after }) => after },
];

export default function SizingPanel(): ReactNode {
  const repairs = repairing.store(({ status }) => status !== 'idle');
  const idle = !repairs && (
    <p className="muted">
      Garland proposes only sizes and repairs with which it has proved the fabric free of deadlock.
    </p>
  );
  const proposal = (found: Sizing): ReactNode => <Proposal found={found} />;
  return (
    <div className="analysis-panel">
      <div className="row">
        <CommandButton command="repair">Repair the deadlock</CommandButton>
        <CommandButton command="size-queues">Find the smallest queues</CommandButton>
        <LimitField />
      </div>
      <TaskView task={sizing} idle={idle} partial={proposal}>
        {proposal}
      </TaskView>
      <TaskView task={repairing} partial={(found) => <Repairs found={found} />}>
        {(found) =>
          found.length > 0 ? (
            <Repairs found={found} />
          ) : (
            <p>No small change was proved to end the deadlock.</p>
          )
        }
      </TaskView>
    </div>
  );
}

function LimitField(): ReactNode {
  const { cycles } = useLatencyLimit();
  const commit = (text: string): void => {
    if (!/^\s*\d{0,9}\s*$/.test(text)) {
      toast(`The latency limit must be a whole number of cycles, not "${text}".`, 'error');
      return;
    }
    useLatencyLimit.setState({ cycles: text.trim() ? Number(text) : undefined });
    sizing.reset();
  };
  return (
    <>
      <TextField
        label="Latency limit"
        placeholder="none"
        inputMode="numeric"
        value={String(cycles ?? '')}
        onCommit={commit}
      />
      <span className="muted">cycles {journeyText(useQuestion())}</span>
    </>
  );
}

function Proposal({ found }: { found: Sizing }): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  const [summary, ...details] = sizingText(found);
  const changes = found.found ? found.queues.filter(({ before, after }) => before !== after) : [];
  return (
    <div className="report">
      <section>
        <div className="row">
          <h3 className={found.found ? 'good' : 'warning'}>{summary}</h3>
          {found.found && changes.length > 0 && (
            <Button disabled={readOnly} onClick={() => applySizes(found)}>
              Apply these sizes
            </Button>
          )}
        </div>
        {details.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
      </section>
      {changes.length > 0 && (
        <section>
          <Table label="Sizes" columns={SIZE_COLUMNS} rows={changes} placesOf={({ place }) => [place]} />
        </section>
      )}
    </div>
  );
}

function Repairs({ found }: { found: readonly Repair[] }): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  const applyButton = (repair: Repair): ReactNode => (
    <Button disabled={readOnly} aria-label={`Apply: ${repair.text}`} onClick={() => applyRepair(repair)}>
      Apply
    </Button>
  );
  const columns: Column<Repair>[] = [
    { title: 'Proved free after any one of these', cell: ({ text }) => text },
    { title: 'Change', cell: applyButton },
  ];
  return (
    found.length > 0 && (
      <div>
        <Table label="Repairs" columns={columns} rows={found} placesOf={({ places }) => places} />
      </div>
    )
  );
}

// Shows what the workbench answered, and what can be done with it.
import { Check, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Answer, headline } from '../../../machines/answers.ts';
import type { Block, BlockRef } from '../../../machines/blocks.ts';
import { type Distinction, inPlaceOf, type Replacement } from '../../../machines/replacement.ts';
import { equivalenceLines, replacementLines, stabilisationLines } from '../../../machines/sentences.ts';
import type { Reply } from '../../../machines/workbench.ts';
import { Button } from '../../components/button.tsx';
import { type Column, Table } from '../../components/table.tsx';
import { useDocument } from '../../state/document.ts';
import { useBench } from './actions.ts';
import { apply, showDifference, showLoop } from './outcomes.ts';
import { blockOf, useSettings } from './settings.ts';

export interface Chosen {
  readonly ref: BlockRef;
  readonly block: Block;
}

export function Result({ reply, chosen }: { reply: Reply; chosen?: Chosen }): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  switch (reply.status) {
    case 'equivalent':
      return <Notice tone="good" lines={equivalenceLines(reply)} />;
    case 'different':
      return (
        <Notice tone="error" lines={equivalenceLines(reply)}>
          <Button
            icon={Play}
            disabled={readOnly && reply.definitions.length > 0}
            onClick={() => showDifference(reply)}
          >
            {reply.definitions.length > 0 ? 'Define and show on the diagram' : 'Show on the diagram'}
          </Button>
        </Notice>
      );
    case 'holds':
      return <Notice tone="good" lines={stabilisationLines(reply)} />;
    case 'violated':
      return (
        <Notice tone="error" lines={stabilisationLines(reply)}>
          <Button icon={Play} onClick={() => showLoop(reply.trace)}>
            Show on the diagram
          </Button>
        </Notice>
      );
    case 'gave-up':
      return <Notice tone="warning" lines={[headline(reply)]} />;
    case 'safe':
    case 'unsafe':
      return chosen && <ReplacementResult answer={reply} chosen={chosen} />;
    default:
      return chosen && <BlockResult answer={reply} chosen={chosen} />;
  }
}

function Notice({
  tone,
  lines: [first, ...rest],
  children,
}: {
  tone: 'good' | 'warning' | 'error';
  lines: readonly string[];
  children?: ReactNode;
}): ReactNode {
  return (
    <div className={`workbench-answer notice ${tone}`}>
      <div role="status" aria-label="Answer">
        <strong>{first}</strong>
        {rest.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      {children}
    </div>
  );
}

function ApplyButton({
  at,
  block,
  primary = true,
}: {
  at: BlockRef;
  block: Block;
  primary?: boolean;
}): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  return (
    <Button
      variant={primary ? 'primary' : 'plain'}
      icon={Check}
      disabled={readOnly}
      onClick={() => apply(at, block)}
    >
      Apply
    </Button>
  );
}

function BlockResult({ answer, chosen }: { answer: Answer; chosen: Chosen }): ReactNode {
  const shrinks = useBench(({ action }) => action === 'minimise' || action === 'context');
  const before = chosen.block.states.length;
  const first = headline(answer, shrinks ? before : undefined);
  if (answer.status !== 'found')
    return <Notice tone={answer.status === 'impossible' ? 'error' : 'warning'} lines={[first]} />;
  const { block, doubt, verdict, notes = [] } = answer;
  const checked = verdict ? [`With it in place, the verdict is: ${verdict}.`] : [];
  return (
    <Notice
      tone={doubt || (verdict && verdict !== 'deadlock-free') ? 'warning' : 'good'}
      lines={[first, ...checked, ...notes]}
    >
      {(!shrinks || block.states.length < before) && <ApplyButton at={chosen.ref} block={block} />}
    </Notice>
  );
}

function ReplacementResult({ answer, chosen }: { answer: Replacement; chosen: Chosen }): ReactNode {
  const newcomer = blockOf(useSettings((settings) => settings.newcomer));
  const delay = answer.status === 'safe' ? 0 : answer.accumulating;
  const fitted = delay !== undefined && newcomer && inPlaceOf(chosen.block, newcomer);
  return (
    <>
      <Notice tone={delay === 0 ? 'good' : delay ? 'warning' : 'error'} lines={replacementLines(answer)}>
        {fitted && <ApplyButton at={chosen.ref} block={fitted} primary={delay === 0} />}
      </Notice>
      {answer.status === 'unsafe' && <Sequence {...answer.distinction} />}
    </>
  );
}

function Sequence({ inputs, outputs, cycles }: Distinction): ReactNode {
  const rows = cycles.map((step, cycle) => ({ ...step, cycle }));
  const columns: Column<(typeof rows)[number]>[] = [
    { title: 'Cycle', numeric: true, cell: ({ cycle }) => cycle },
    { title: 'State', cell: ({ state }) => state ?? 'unspecified' },
    { title: `Inputs ${inputs.join(' ')}`, cell: ({ input }) => <span className="code">{input}</span> },
    { title: `Outputs ${outputs.join(' ')}`, cell: ({ output }) => <span className="code">{output}</span> },
  ];
  return (
    <section className="workbench-card">
      <h3>What the replacement does, and the original from no state</h3>
      <Table label="Distinguishing sequence" columns={columns} rows={rows} />
    </section>
  );
}

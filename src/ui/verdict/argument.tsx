// A proof with its invariants, which light up their queues.
import { type ReactNode, useEffect } from 'react';
import { pool } from '../../../workers/browser-pool.ts';
import type { Findings } from '../../../workers/lane.ts';
import type prove from '../../../workers/tasks/prove.ts';
import type { Proof, Verdict } from '../../deadlock/verdict.ts';
import { TaskView } from '../components/task-view.tsx';
import { useDocument } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { createTask } from '../state/task.ts';
import { Lines } from './lines.tsx';

export function Argument({ proof: { summary, invariants } }: { proof: Proof }): ReactNode {
  const lines = invariants.map(({ text, parts }) => ({ text, places: parts.map(({ place }) => place) }));
  return (
    <>
      <p>{summary}</p>
      {lines.length > 0 && (
        <div className="code">
          <Lines label="Invariants" lines={lines} />
        </div>
      )}
    </>
  );
}

const explaining = createTask<Findings, Findings>();

function explain(): void {
  const limit = setTimeout(explaining.cancel, 1000 * usePreferences.getState().timeout);
  const diagram = useDocument.getState().model;
  void explaining
    .start((options) => pool.run<typeof prove>('prove', { diagram }, options))
    .then(() => clearTimeout(limit));
}

/** A search of every state wins the race on a small fabric, but does not say why. The solver's proof does. */
export function SecondProof(): ReactNode {
  useEffect(() => {
    if (explaining.store.getState().status === 'idle') explain();
  }, []);
  return (
    <TaskView task={explaining}>{({ verdict }) => verdict && <Explanation verdict={verdict} />}</TaskView>
  );
}

function Explanation({ verdict }: { verdict: Verdict }): ReactNode {
  if (verdict.verdict === 'unknown') return null;
  if (verdict.verdict === 'deadlock')
    return (
      <p className="notice error">
        A second method finds a deadlock. That is a fault in Garland: trust neither answer.
      </p>
    );
  return (
    <>
      <h3>Proved again by {verdict.method}</h3>
      <Argument proof={verdict.proof} />
    </>
  );
}

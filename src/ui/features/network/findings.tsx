// The verdict on the network.
import type { ReactNode } from 'react';
import type { NetworkReport } from '../../../routing/verdict.ts';
import { Button } from '../../components/button.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { latestOf, useTask } from '../../state/task.ts';
import { changeView, checking, checkLab } from './state.ts';

const WORDS: Readonly<Record<NetworkReport['verdict'], [text: string, tone: string]>> = {
  'deadlock-free': ['Deadlock-free', 'good'],
  deadlock: ['Deadlock', 'error'],
  livelock: ['Livelock', 'error'],
  'dead-end': ['Dead end', 'error'],
  unknown: ['Unknown', 'warning'],
};
const WITHOUT_REPORT = {
  idle: 'Checking…',
  running: 'Checking…',
  done: '',
  cancelled: 'Cancelled',
  failed: 'Not checked',
};

export function Findings(): ReactNode {
  const state = useTask(checking);
  const report = latestOf(state);
  const isOpen = !report || (state.status === 'running' && report.verdict === 'unknown');
  const [text, tone] = isOpen ? [WITHOUT_REPORT[state.status], ''] : WORDS[report.verdict];
  return (
    <section className="section lab-findings">
      <div role="status" aria-label="Verdict" className={`notice lab-verdict ${tone}`}>
        {text}
      </div>
      <TaskView task={checking} partial={(soFar) => <Report report={soFar} />}>
        {(final) => <Report report={final} />}
      </TaskView>
      {state.status === 'cancelled' && <Button onClick={checkLab}>Check again</Button>}
    </section>
  );
}

function Report({ report }: { report: NetworkReport }): ReactNode {
  return (
    <>
      <p>
        {report.message}{' '}
        {report.verdict === 'deadlock' && (
          <button type="button" className="link" onClick={() => changeView({ picture: 'flits' })}>
            Watch it happen
          </button>
        )}
      </p>
      {report.types?.map(({ type, message }) => (
        <p key={type} className="muted">
          Taktak's condition for <span className="code">{type}</span>: {message}
        </p>
      ))}
    </>
  );
}

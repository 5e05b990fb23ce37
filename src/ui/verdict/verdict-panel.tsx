// The evidence for the verdict: a deadlock's story, a proof's invariants, or why there is neither.
import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AssertionResult, CheckReport, Deadlock, Starvation, Unknown } from '../../deadlock/verdict.ts';
import { Button, CommandButton } from '../components/button.tsx';
import { TaskView } from '../components/task-view.tsx';
import { usePlayback } from '../state/playback.ts';
import { type ReplayOptions, replayTrace } from '../state/replay.ts';
import { checking, showsOtherDeadlock } from '../state/verdict.ts';
import { reveal } from '../state/view.ts';
import { Argument, SecondProof } from './argument.tsx';
import { Lines } from './lines.tsx';

const CERTIFICATES: Readonly<Record<Deadlock['certificate'], string>> = {
  thawing: 'nothing that can still move frees these packets',
  exploration: 'every continuation was explored',
  induction: 'induction shows that they never move',
};

export function VerdictPanel(): ReactNode {
  const idle = (
    <p className="muted">
      Check the diagram to get a proof that it cannot deadlock, or a trace that shows how it does.
    </p>
  );
  return (
    <TaskView task={checking} idle={idle} partial={(report) => <Report report={report} />}>
      {(report) => <Report report={report} />}
    </TaskView>
  );
}

function Report({ report }: { report: CheckReport }): ReactNode {
  return (
    <div className="report">
      <section>
        {report.verdict === 'deadlock' && <Story deadlock={report} />}
        {report.verdict === 'deadlock-free' && (
          <>
            <h3 className="good">Proved free of deadlock</h3>
            <p className="muted">Queues may still fill up, but that is only congestion.</p>
            <Argument proof={report.proof} />
            {report.method === 'exhaustive search' && <SecondProof />}
          </>
        )}
        {report.verdict === 'unknown' && <Doubt unknown={report} />}
      </section>
      <section className="report-aside">
        <p className="muted">
          {report.verdict !== 'unknown' && `Method: ${report.method}. `}Time: {report.seconds.toFixed(2)} s.
        </p>
        {report.verdict !== 'deadlock' && <StarvationResult starvation={report.starvation} />}
        {report.assertions.map((result) => (
          <Assertion key={`${result.channel.name} ${result.claim}`} result={result} />
        ))}
        {report.warnings.map((warning) => (
          <p key={warning} className="muted">
            {warning}
          </p>
        ))}
      </section>
    </div>
  );
}

function Story({ deadlock: { trace, story, certificate } }: { deadlock: Deadlock }): ReactNode {
  const lines = story.map(({ text, part, waitsFor }, index) => ({
    text,
    places: [part.place],
    lit: [part, ...waitsFor].map(({ place }) => place),
    lead: index + 1,
  }));
  const { length } = trace.cycles;
  const elsewhere = usePlayback(showsOtherDeadlock);
  return (
    <>
      <div className="row">
        <h3 className="error">
          {length === 0
            ? 'Stuck from the start'
            : `Stuck after ${length} ${length === 1 ? 'cycle' : 'cycles'}`}
        </h3>
        <CommandButton command="replay-deadlock" icon={Play}>
          Replay
        </CommandButton>
        <CommandButton command="repair">Repair</CommandButton>
      </div>
      {elsewhere && (
        <p className="notice">The diagram shows another deadlock. Press Replay to see the one told here.</p>
      )}
      <Lines label="Who waits for whom" lines={lines} />
      <p className="muted">This is more than congestion: {CERTIFICATES[certificate]}.</p>
    </>
  );
}

function Doubt({ unknown: { reason, candidate = [] } }: { unknown: Unknown }): ReactNode {
  return (
    <>
      <h3 className="warning">Neither a proof nor a trace</h3>
      <p>{reason}</p>
      {candidate.length > 0 && (
        <>
          <p className="muted">
            These channels could not be cleared. The state in which they are stuck may be unreachable.
          </p>
          <Lines
            label="Candidate channels"
            lines={candidate.map(({ name, wires }) => ({ text: name, places: wires }))}
          />
        </>
      )}
    </>
  );
}

function StarvationResult({ starvation }: { starvation: Starvation }): ReactNode {
  if (starvation.status === 'none') return <p className="muted">No packet can starve.</p>;
  if (starvation.status === 'unknown')
    return <p className="muted">Starvation was neither found nor ruled out.</p>;
  const { channel, trace } = starvation;
  const text = `"${channel.name}" can starve: it could move, yet on a fair run it never does.`;
  return (
    <div className="finding">
      <Lines label="Starvation" lines={[{ text, places: channel.wires }]} />
      <ReplayButton evidence={starvation} title="Starvation" cycle={trace.loopStart} playing />
    </div>
  );
}

function Assertion({ result }: { result: AssertionResult }): ReactNode {
  const { channel, claim, status } = result;
  const tone = { proved: 'good', violated: 'error', unknown: 'warning' }[status];
  const line = {
    text: `"${channel.name}" ${claim}`,
    places: channel.wires,
    lead: <b className={tone}>{status}</b>,
  };
  return (
    <>
      <div className="finding">
        <Lines label="Assertion" lines={[line]} />
        {result.status === 'violated' && (
          <ReplayButton evidence={result} title="Violation" cycle={result.trace.cycles.length - 1} />
        )}
      </div>
      {result.status === 'unknown' && <p className="muted">{result.reason}</p>}
      {result.status === 'proved' && (
        <details>
          <summary>Proof</summary>
          <Argument proof={result.proof} />
        </details>
      )}
    </>
  );
}

function ReplayButton({
  evidence,
  ...options
}: ReplayOptions & { evidence: Extract<Starvation | AssertionResult, { trace: unknown }> }): ReactNode {
  const show = (): void => {
    reveal(evidence.channel.wires);
    void replayTrace(evidence.trace, options);
  };
  return (
    <Button icon={Play} aria-label={`Replay the ${options.title?.toLowerCase()}`} onClick={show}>
      Replay
    </Button>
  );
}

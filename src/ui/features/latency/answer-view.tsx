// Shows the bounds with their evidence, the worst packet's journey, and the assumption that would end a stall.
import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Answer, Journey, Staller, Stay } from '../../../latency/answer.ts';
import { delaysText, explanation, headline, overallStays } from '../../../latency/wording.ts';
import { Button } from '../../components/button.tsx';
import { NumberField } from '../../components/field.tsx';
import { type Column, Table } from '../../components/table.tsx';
import { useDocument } from '../../state/document.ts';
import { replayTrace } from '../../state/replay.ts';
import { assume } from './analysis.ts';

const COLUMNS: readonly Column<Stay>[] = [
  { title: 'In', cell: ({ part }) => part.name },
  { title: 'Cycles', numeric: true, cell: ({ cycles }) => cycles },
  { title: 'Waiting', cell: delaysText },
];

export function AnswerView({ answer }: { answer: Answer }): ReactNode {
  const { lower, upper, unbounded } = answer;
  const evidence = unbounded ?? lower;
  const replay = (): unknown =>
    evidence &&
    replayTrace(evidence.trace, { title: 'Worst packet', cycle: evidence.journey.start, playing: true });
  return (
    <div className="report">
      <section>
        <div className="row">
          <h3 className={unbounded ? 'error' : upper ? 'good' : 'warning'} role="status" aria-label="Latency">
            {headline(answer)}
          </h3>
          {evidence && (
            <Button icon={Play} onClick={replay}>
              Replay
            </Button>
          )}
        </div>
        {explanation(answer).map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
        {unbounded?.cause === 'stall' && <Remedy stallers={unbounded.stallers} />}
      </section>
      {evidence && <JourneyView journey={evidence.journey} endless={unbounded !== undefined} />}
    </div>
  );
}

function JourneyView({ journey, endless }: { journey: Journey; endless: boolean }): ReactNode {
  const { colour, start, channels, stays } = journey;
  return (
    <section>
      <p className="muted">
        The packet ({colour}) starts on "{channels[0].name}" in cycle {start}
        {endless
          ? ', and is still on its way when the trace repeats.'
          : `, and reaches "${channels.at(-1)?.name}".`}
      </p>
      {stays.length > 0 && (
        <Table
          label="Journey"
          columns={COLUMNS}
          rows={overallStays(journey)}
          placesOf={({ part }) => [part.place]}
        />
      )}
    </section>
  );
}

function Remedy({ stallers }: { stallers: readonly Staller[] }): ReactNode {
  const [delay, setDelay] = useState(4);
  const readOnly = useDocument((state) => state.readOnly);
  const merges = stallers.filter(({ kind }) => kind === 'merge').length;
  const assumed = [merges < stallers.length ? 'this delay' : [], merges > 0 ? 'round robin' : []].flat();
  return (
    <div className="row">
      {merges < stallers.length && (
        <NumberField label="Longest delay" value={delay} min={0} max={10_000} onCommit={setDelay} />
      )}
      <Button disabled={readOnly} onClick={() => assume(stallers, delay)}>
        Assume {assumed.join(' and ')}
      </Button>
    </div>
  );
}

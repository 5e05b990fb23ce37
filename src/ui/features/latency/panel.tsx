// The latency tab: the question, and the answer as far as it is known.
import { Crosshair, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { show } from '../../../language/values.ts';
import type { Answer } from '../../../latency/answer.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { SelectField } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import { analyse, analysing } from './analysis.ts';
import { AnswerView } from './answer-view.tsx';
import { ask, type End, pick, useAsking, useQuestion } from './question.ts';
import './latency.css';

const MAX_LISTED = 500;

export default function LatencyPanel(): ReactNode {
  const picking = useAsking((asking) => asking.picking);
  const view = (answer: Answer): ReactNode => <AnswerView answer={answer} />;
  const idle = (
    <p className="muted">
      Choose two channels, or point at their wires. Garland looks for the slowest packet between them, and for
      a proof that none is slower.
    </p>
  );
  return (
    <div className="analysis-panel">
      <div className="row">
        <EndField end="from" label="From" any="any source" />
        <EndField end="to" label="To" any="any sink" />
        <ColourField />
        <Button icon={Timer} onClick={analyse}>
          Find the worst case
        </Button>
      </div>
      {picking && (
        <p className="notice">
          Click the wire on which the journey {picking === 'from' ? 'starts' : 'ends'}.
        </p>
      )}
      <TaskView task={analysing} idle={idle} partial={view}>
        {view}
      </TaskView>
    </div>
  );
}

function EndField({ end, label, any }: { end: End; label: string; any: string }): ReactNode {
  const channels = useElaboration(({ outline }) => outline?.channels);
  const picking = useAsking((asking) => asking.picking === end);
  // A name that the user gave has no port at its end, and says more.
  const names = (channels ?? [])
    .map(({ name }) => name)
    .sort((a, b) => Number(/\.\w$/.test(a)) - Number(/\.\w$/.test(b)));
  return (
    <>
      <Choice
        label={label}
        any={any}
        names={names}
        value={useQuestion()[end]}
        onCommit={(name) => ask({ [end]: name })}
      />
      <IconButton
        label={`Point at the ${end === 'from' ? 'start' : 'end'}`}
        icon={Crosshair}
        aria-pressed={picking}
        onClick={() => pick(picking ? undefined : end)}
      />
    </>
  );
}

function ColourField(): ReactNode {
  const { from, colour } = useQuestion();
  const outline = useElaboration((state) => state.outline);
  const channel = outline?.channels.find(({ name, aliases }) => [name, ...aliases].includes(from ?? ''));
  const names = outline && channel ? channel.colours.map((number) => show(outline.palette[number])) : [];
  return (
    <Choice
      label="Colour"
      any="any"
      names={names}
      value={colour}
      onCommit={(name) => ask({ colour: name })}
    />
  );
}

interface ChoiceProps {
  readonly label: string;
  /** What choosing nothing is called. */
  readonly any: string;
  readonly names: readonly string[];
  readonly value?: string;
  onCommit(name: string | undefined): void;
}

function Choice({ label, any, names, value = '', onCommit }: ChoiceProps): ReactNode {
  const listed = [...new Set([...names.slice(0, MAX_LISTED), value])].filter(Boolean);
  const options = [{ value: '', label: any }, ...listed];
  return (
    <SelectField
      label={label}
      value={value}
      options={options}
      onCommit={(name) => onCommit(name || undefined)}
    />
  );
}

// The run's settings, the condition to run to, its branches, and the way of the packet that is followed.
import './run.css';
import { FastForward } from 'lucide-react';
import type { FormEvent, ReactNode } from 'react';
import { Button, CommandButton } from '../../components/button.tsx';
import { CheckField, Field, NumberField, SelectField } from '../../components/field.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import { switchTo } from './branching.ts';
import { configure, play } from './control.ts';
import { LeverList } from './levers.tsx';
import { Journey } from './packet-list.tsx';
import { useRun } from './store.ts';

export default function RunTab(): ReactNode {
  const { seed, eager } = useRun((run) => run.settings);
  return (
    <div className="stack run-tab">
      <div className="row">
        <CommandButton command="manual-play">Manual play</CommandButton>
        <NumberField
          label="Seed"
          value={seed}
          min={0}
          max={2 ** 32 - 1}
          onCommit={(value) => configure({ seed: value })}
        />
        <CheckField
          label="Eager sources and sinks"
          value={eager}
          onCommit={(value) => configure({ eager: value })}
        />
        <Branches />
      </div>
      <RunUntil />
      <Journey />
      <LeverList />
    </div>
  );
}

function Branches(): ReactNode {
  const branches = useRun((run) => run.branches);
  const current = useRun((run) => run.current);
  if (branches.length === 1) return null;
  const options = branches.map(({ title }, index) => ({ value: `${index}`, label: title }));
  return (
    <SelectField
      label="Branch"
      value={`${current}`}
      options={options}
      onCommit={(index) => switchTo(Number(index))}
    />
  );
}

function RunUntil(): ReactNode {
  const condition = useRun((run) => run.condition);
  const met = useRun((run) => run.moment?.conditionHolds);
  const queue = useElaboration(({ outline }) => outline?.parts.find((part) => part.size !== undefined));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    void play(condition);
  };
  return (
    <form className="row run-until" onSubmit={submit}>
      <Field
        label="Run until"
        hint="A channel has .irdy, .trdy, .data, .transfers and .blocked, a queue .occupancy, a state machine .state."
      >
        {(id) => (
          <input
            id={id}
            className="code"
            spellCheck={false}
            placeholder={queue ? `${queue.name}.occupancy == ${queue.size} || cycle == 500` : 'cycle == 500'}
            value={condition}
            onChange={(event) => useRun.setState({ condition: event.target.value })}
          />
        )}
      </Field>
      <Button type="submit" icon={FastForward} disabled={condition.trim() === ''}>
        Go
      </Button>
      {met && <p className="good">The condition holds.</p>}
    </form>
  );
}

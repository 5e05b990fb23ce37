// The settings of the selected state or transition, beside the diagram.
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Setting } from '../../inspector/setting.tsx';
import { type Shape, settingsOf } from '../../inspector/shape.ts';
import type { BoardProps } from './board.tsx';

function fieldsOf(list: string): Readonly<Record<string, Shape>> {
  const shape = settingsOf('machine')[list];
  return shape.form === 'list' && shape.entry.form === 'group' ? shape.entry.fields : {};
}

export function Details({ machine, place, selected, actions }: BoardProps): ReactNode {
  if (!selected) {
    return (
      <p className="muted">
        Double-click to add a state. Drag from a state’s dot to add a transition, which reads{' '}
        <span className="code">input [guard] / output(value)</span>.
      </p>
    );
  }
  const { kind, index } = selected;
  const list = `${kind}s`;
  const fields = Object.entries(fieldsOf(list)).filter(
    ([key]) => key !== 'updates' || machine.variables.length > 0,
  );
  return (
    <div key={`${kind} ${index}`} className="state-fields">
      {fields.map(([key, shape]) => (
        <Setting key={key} part={machine} place={place} path={[list, index, key]} shape={shape} />
      ))}
      <div className="row">
        {kind === 'state' && (
          <Button disabled={index === 0} onClick={() => actions.start(index)}>
            Start here
          </Button>
        )}
        <Button
          disabled={kind === 'state' && machine.states.length === 1}
          onClick={() => actions.remove(selected)}
        >
          Delete {kind}
        </Button>
      </div>
    </div>
  );
}

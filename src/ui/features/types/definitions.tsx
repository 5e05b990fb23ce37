// The list of definitions. Each is edited as text, and a type shows the packets that it stands for.
import './types.css';
import { ArrowUp, Plus, X } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { validate } from '../../../document/restore.ts';
import { show, type Value } from '../../../language/values.ts';
import { expression } from '../../../primitives/fields.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { ExpressionInput } from '../../components/expression-input.tsx';
import { attempt } from '../../inspector/commit.ts';
import { edit, useDocument } from '../../state/document.ts';
import { freshDefinition, type Reading, readDefinitions, TEMPLATES } from './readings.ts';

const COLOURS_SHOWN = 6;

function change(label: string, recipe: (definitions: string[]) => unknown): void {
  attempt(() => edit(label, ({ definitions }) => recipe(definitions)));
}

export default function Definitions(): ReactNode {
  const model = useDocument((state) => state.model);
  const readOnly = useDocument((state) => state.readOnly);
  const readings = useMemo(() => readDefinitions(model), [model]);
  const templates = Object.keys(TEMPLATES) as (keyof typeof TEMPLATES)[];
  return (
    <fieldset className="definitions" disabled={readOnly} aria-label="Definitions">
      <p className="muted">
        A source offers the colours of a type, and any expression may call a function. Each definition sees
        those above it.
      </p>
      {[...readings.entries()].map(([position, reading]) => (
        <Definition
          key={position}
          index={position}
          text={model.definitions[position]}
          disabled={readOnly}
          {...reading}
        />
      ))}
      <div className="row">
        {templates.map((template) => (
          <Button
            key={template}
            icon={Plus}
            aria-label={`Add: ${template}`}
            onClick={() => change('Add a definition', (all) => all.push(freshDefinition(model, template)))}
          >
            {template}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

function Definition(props: Reading & { index: number; text: string; disabled: boolean }): ReactNode {
  const { index, text, disabled, colours, problem, name = `definition ${index + 1}` } = props;
  const remove = (): void => change('Remove a definition', (all) => all.splice(index, 1));
  const raise = (): void =>
    change('Move a definition', (all) => all.splice(index - 1, 2, text, all[index - 1]));
  const commit = (typed: string): void => {
    // An emptied definition stays as it was; removing it is a button's job.
    if (typed.trim())
      change('Change a definition', (all) => all.splice(index, 1, validate(expression, typed.trim())));
  };
  return (
    <div className="definition">
      <ExpressionInput
        label={`Definition ${index + 1}`}
        sort="definition"
        multiline
        value={text}
        {...{ problem, disabled }}
        onCommit={commit}
      />
      <div className="definition-foot">
        {problem ? <p className="error">{problem.message}</p> : <Colours colours={colours} />}
        <IconButton label={`Move ${name} up`} icon={ArrowUp} disabled={index === 0} onClick={raise} />
        <IconButton label={`Remove ${name}`} icon={X} onClick={remove} />
      </div>
    </div>
  );
}

function Colours({ colours }: { colours?: readonly Value[] }): ReactNode {
  if (!colours) return <p />;
  return (
    <p className="definition-colours">
      <span className="muted">{colours.length === 1 ? '1 colour' : `${colours.length} colours`}</span>
      {[...new Set(colours.slice(0, COLOURS_SHOWN).map(show))].map((text) => (
        <code key={text}>{text}</code>
      ))}
      {colours.length > COLOURS_SHOWN && '…'}
    </p>
  );
}

// The inspector of the diagram, and of a subcircuit's sheet: its name, parameters and ports.
import { ArrowUp, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Diagram, nameOf, type Sheet } from '../../document/diagram.ts';
import { Namer } from '../../document/edits/names.ts';
import {
  countInstances,
  withParameterRenamed,
  withPortRaised,
  withSheet,
} from '../../document/edits/sheets.ts';
import { InputError } from '../../language/errors.ts';
import { IconButton } from '../components/button.tsx';
import { TextField, TextInput } from '../components/field.tsx';
import { currentDiagram, replaceDiagram, useDocument } from '../state/document.ts';
import { attempt, integerFrom } from './commit.ts';
import { Section } from './section.tsx';
import { MAX_NAME } from './shape.ts';

export const MAX_TEXT = 100_000;

function change(label: string, changed: (diagram: Diagram) => Diagram): void {
  attempt(() => replaceDiagram(label, changed(currentDiagram())));
}

function changeSheetTo(label: string, sheet: Sheet): void {
  change(label, (diagram) => withSheet(diagram, sheet));
}

export function DiagramSettings(): ReactNode {
  const diagram = useDocument((state) => state.diagram);
  const unused = diagram.sheets.slice(1).filter(({ id }) => countInstances(diagram, id) === 0);
  const remove = (gone: Sheet): void =>
    change('Remove a subcircuit', (now) => ({
      ...now,
      sheets: now.sheets.filter(({ id }) => id !== gone.id),
    }));
  return (
    <Section title="Diagram">
      <TextField
        label="Title"
        value={diagram.title}
        maxLength={MAX_NAME}
        onCommit={(title) => change('Change the title', (now) => ({ ...now, title }))}
      />
      <TextInput
        multiline
        aria-label="Description"
        placeholder="Description"
        value={diagram.description ?? ''}
        maxLength={MAX_TEXT}
        onCommit={(text) =>
          change('Change the description', (now) => ({ ...now, description: text || undefined }))
        }
      />
      <Parameters sheet={diagram.sheets[0]} />
      {unused.length > 0 && <p className="muted">Unused subcircuits</p>}
      {unused.map((sheet) => (
        <div key={sheet.id} className="block-head">
          <span>{sheet.name}</span>
          <IconButton label={`Remove ${sheet.name}`} icon={X} onClick={() => remove(sheet)} />
        </div>
      ))}
    </Section>
  );
}

export function SheetSettings({ sheet }: { sheet: Sheet }): ReactNode {
  const count = useDocument(({ diagram }) => countInstances(diagram, sheet.id));
  return (
    <Section title="Subcircuit">
      {count > 1 && <p className="muted">A change to it changes all {count} of its instances.</p>}
      <TextField
        label="Title"
        value={sheet.name}
        maxLength={MAX_NAME}
        onCommit={(name) =>
          changeSheetTo('Rename a subcircuit', { ...sheet, name: name.trim() || sheet.name })
        }
      />
      <Parameters sheet={sheet} />
      <Ports sheet={sheet} kind="input" label="Inputs" />
      <Ports sheet={sheet} kind="output" label="Outputs" />
    </Section>
  );
}

function Parameters({ sheet }: { sheet: Sheet }): ReactNode {
  const { parameters } = sheet;
  const add = (): void => {
    const name = new Namer(parameters.map((parameter) => parameter.name)).claim('N');
    changeSheetTo('Add a parameter', { ...sheet, parameters: [...parameters, { name, value: 2 }] });
  };
  const rename = (from: string, to?: string): void =>
    change('Change a parameter', (diagram) => withParameterRenamed(diagram, sheet, from, to));
  const assign = (index: number, text: string): void =>
    change('Change a parameter', (diagram) => {
      const value = integerFrom(text.trim());
      if (typeof value === 'string')
        throw new InputError(`A parameter must be a whole number, not "${text}".`);
      return withSheet(diagram, {
        ...sheet,
        parameters: parameters.with(index, { ...parameters[index], value }),
      });
    });
  return (
    <fieldset className="block" aria-label="Parameters">
      <div className="block-head">
        <span className="muted">Parameters</span>
        <IconButton label="Add a parameter" icon={Plus} onClick={add} />
      </div>
      {[...parameters.entries()].map(([position, { name, value }]) => (
        <div key={position} className="entry">
          <TextInput
            className="code"
            aria-label={`Name of parameter ${position + 1}`}
            value={name}
            onCommit={(text) => rename(name, text.trim())}
          />
          <TextInput
            className="code"
            aria-label={`Value of ${name}`}
            inputMode="numeric"
            value={String(value)}
            onCommit={(text) => assign(position, text)}
          />
          <IconButton label={`Remove ${name}`} icon={X} onClick={() => rename(name)} />
        </div>
      ))}
    </fieldset>
  );
}

function Ports({ sheet, kind, label }: { sheet: Sheet; kind: 'input' | 'output'; label: string }): ReactNode {
  const ports = sheet.parts.filter((part) => part.kind === kind);
  const rename = (id: string, text: string): void =>
    changeSheetTo('Rename a port', {
      ...sheet,
      parts: sheet.parts.map((part) => (part.id === id ? { ...part, name: text.trim() || undefined } : part)),
    });
  return (
    ports.length > 0 && (
      <fieldset className="block" aria-label={label}>
        <div className="block-head muted">{label}</div>
        {ports.map((port, index) => (
          <div key={port.id} className="entry">
            <TextInput
              aria-label={`Name of ${kind} ${index + 1}`}
              value={nameOf(port)}
              maxLength={MAX_NAME}
              onCommit={(text) => rename(port.id, text)}
            />
            <IconButton
              label={`Move ${nameOf(port)} up`}
              icon={ArrowUp}
              disabled={index === 0}
              onClick={() => changeSheetTo('Reorder the ports', withPortRaised(sheet, port))}
            />
          </div>
        ))}
      </fieldset>
    )
  );
}

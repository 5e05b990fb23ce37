// The inspector of one part.
import type { ReactNode } from 'react';
import { nameOf, type Part, type PartOf, type Place } from '../../document/diagram.ts';
import { titleOf } from '../../document/ports.ts';
import { innerSheet } from '../../drawing/symbols.ts';
import { PRIMITIVES } from '../../primitives/catalogue.ts';
import { CommandButton } from '../components/button.tsx';
import { TextField } from '../components/field.tsx';
import { useDocument } from '../state/document.ts';
import { useElaboration } from '../state/elaboration.ts';
import { isAbout } from './commit.ts';
import { Section } from './section.tsx';
import { Setting, setSetting } from './setting.tsx';
import { MAX_NAME, settingsOf } from './shape.ts';
import { SheetSettings } from './sheet-settings.tsx';

export function PartSettings({
  part,
  place,
  hidden,
}: {
  part: Part;
  place: Place;
  hidden: readonly string[];
}): ReactNode {
  const diagnostics = useElaboration((state) => state.diagnostics);
  const general = diagnostics.filter((diagnostic) => !diagnostic.setting && isAbout(diagnostic, place));
  const rename = (text: string): void =>
    setSetting({ part, path: ['name'] }, ['', part.id].includes(text.trim()) ? undefined : text.trim());
  const name = <TextField label="Name" value={nameOf(part)} maxLength={MAX_NAME} onCommit={rename} />;
  const problems = [...new Set(general.map(({ message }) => message))].map((message) => (
    <p key={message} className="notice warning">
      {message}
    </p>
  ));
  if (part.kind === 'subcircuit') {
    return (
      <InstanceSettings part={part} place={place}>
        {name}
        {problems}
      </InstanceSettings>
    );
  }
  const settings = Object.entries(settingsOf(part.kind)).filter(([key]) => !hidden.includes(key));
  const isBlock = ([, { form }]: (typeof settings)[number]): number =>
    Number(form === 'list' || form === 'group');
  return (
    <Section title={titleOf(part.kind)} tools={TOOLS}>
      {part.kind !== 'input' && part.kind !== 'output' && (
        <p className="muted">{PRIMITIVES[part.kind].help}</p>
      )}
      {name}
      {settings
        .toSorted((a, b) => isBlock(a) - isBlock(b))
        .map(([key, shape]) => (
          <Setting key={key} part={part} place={place} path={[key]} shape={shape} />
        ))}
      {problems}
    </Section>
  );
}

const TOOLS = ['rotate', 'flip-x', 'flip-y', 'delete'];

function InstanceSettings({
  part,
  place,
  children,
}: {
  part: PartOf<'subcircuit'>;
  place: Place;
  children: ReactNode;
}): ReactNode {
  const inner = useDocument(({ diagram }) => innerSheet(part, diagram));
  const defaults = new Map(inner?.parameters.map(({ name, value }) => [name, String(value)]));
  return (
    <>
      <Section title="Instance" tools={TOOLS} footer={<CommandButton command="enter" />}>
        {children}
        {[...new Set([...defaults.keys(), ...Object.keys(part.arguments)])].map((name) => (
          <Setting
            key={name}
            part={part}
            place={place}
            path={['arguments', name]}
            shape={{ form: 'integer', optional: true }}
            label={name}
            placeholder={defaults.get(name)}
          />
        ))}
      </Section>
      {inner && <SheetSettings sheet={inner} />}
    </>
  );
}

// The settings of whatever is selected, or of the sheet when nothing is.
import './inspector.css';
import { memo, type ReactNode } from 'react';
import { type Note, nameOf, type Sheet } from '../../document/diagram.ts';
import { patched } from '../../document/edits/items.ts';
import { titleOf } from '../../document/ports.ts';
import { NOTE_WIDTH } from '../../drawing/notes.ts';
import { focusCanvas, useResting } from '../canvas/scene.ts';
import { Boundary } from '../components/boundary.tsx';
import { CommandButton } from '../components/button.tsx';
import { NumberField, TextInput } from '../components/field.tsx';
import type { Subject } from '../feature.ts';
import { contributions } from '../registry.ts';
import { changeSheet, subjectOf, useSheet, useView, type ViewState } from '../state/view.ts';
import { PartSettings } from './part-settings.tsx';
import { Section } from './section.tsx';
import { DiagramSettings, MAX_TEXT, SheetSettings } from './sheet-settings.tsx';
import { WireSettings } from './wire-settings.tsx';

const ARRANGING = [
  'align-row',
  'align-column',
  'space-across',
  'space-down',
  'rotate',
  'flip-x',
  'flip-y',
  'reroute',
];

export function Inspector(): ReactNode {
  const path = useView((view) => view.path);
  const selection = useView((view) => view.selection);
  return <Contents sheet={useResting(useSheet())} path={path} selection={selection} />;
}

const Contents = memo(function Contents({
  sheet,
  ...view
}: { sheet: Sheet } & Pick<ViewState, 'path' | 'selection'>): ReactNode {
  const subject = subjectOf(sheet, view);
  const sections = contributions((feature) => feature.inspector).filter((section) =>
    section.applies(subject),
  );
  const hidden = sections.flatMap(({ replaces = [] }) => replaces);
  return (
    <aside
      className="inspector"
      aria-label="Inspector"
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && leave(event)}
    >
      <p className="unseen" aria-live="polite">
        {announcement(subject)}
      </p>
      <div key={[...view.path, '', 'place' in subject ? subject.place.id : ''].join('\n')}>
        {subject.kind === 'diagram' &&
          (view.path.length === 0 ? <DiagramSettings /> : <SheetSettings sheet={sheet} />)}
        {subject.kind === 'part' && <PartSettings {...subject} hidden={hidden} />}
        {subject.kind === 'wire' && <WireSettings {...subject} />}
        {subject.kind === 'note' && <NoteSettings note={subject.note} />}
        {subject.kind === 'several' && <SeveralSettings count={subject.places.length} />}
        {sections.map(({ title, Component }) => (
          <Section
            key={title}
            title={title}
            footer={
              <Boundary>
                <Component subject={subject} />
              </Boundary>
            }
          />
        ))}
      </div>
    </aside>
  );
});

function leave(event: { preventDefault(): void }): void {
  event.preventDefault();
  focusCanvas();
}

function announcement(subject: Subject): string {
  if (subject.kind === 'part') return `${titleOf(subject.part.kind)} ${nameOf(subject.part)}`;
  if (subject.kind === 'wire') return `Wire from ${subject.wire.from.part} to ${subject.wire.to.part}`;
  if (subject.kind === 'several') return `${subject.places.length} items`;
  return subject.kind === 'note' ? 'Note' : '';
}

function NoteSettings({ note }: { note: Note }): ReactNode {
  const set = (patch: Partial<Note>): void =>
    changeSheet('Change a note', (sheet) => ({ ...sheet, notes: patched(sheet.notes, note.id, patch) }));
  return (
    <Section title="Note" tools={['delete']}>
      <TextInput
        multiline
        aria-label="Text"
        value={note.text}
        maxLength={MAX_TEXT}
        onCommit={(text) => set({ text })}
      />
      <NumberField
        label="Width"
        value={note.width ?? NOTE_WIDTH}
        min={40}
        max={4000}
        onCommit={(width) => set({ width })}
      />
    </Section>
  );
}

function SeveralSettings({ count }: { count: number }): ReactNode {
  return (
    <Section title={`${count} items`} tools={['delete']}>
      <div className="block-head">
        {ARRANGING.map((id) => (
          <CommandButton key={id} command={id} />
        ))}
      </div>
      <CommandButton command="group">Make a subcircuit</CommandButton>
    </Section>
  );
}

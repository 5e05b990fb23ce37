// The inspector of a wire: its name, whether it is watched, and what is asserted of it.
import type { ReactNode } from 'react';
import type { Place, Wire } from '../../document/diagram.ts';
import { patched } from '../../document/edits/items.ts';
import { Colours } from '../canvas/colours.tsx';
import { ExpressionField } from '../components/expression-input.tsx';
import { CheckField, SelectField, TextField } from '../components/field.tsx';
import { useDocument } from '../state/document.ts';
import { channelAt, useElaboration } from '../state/elaboration.ts';
import { changeSheet } from '../state/view.ts';
import { useProblem } from './commit.ts';
import { Section } from './section.tsx';
import { MAX_NAME } from './shape.ts';

const WATCHED = { automatic: undefined, yes: true, no: false } as const;

export function WireSettings({ wire, place }: { wire: Wire; place: Place }): ReactNode {
  const set = (patch: Partial<Wire>): void =>
    changeSheet('Change a wire', (sheet) => ({ ...sheet, wires: patched(sheet.wires, wire.id, patch) }));
  const channel = useElaboration(({ outline }) => channelAt(outline, place));
  const inferred = channel && wire.watched === undefined ? ` (${channel.watched ? 'yes' : 'no'})` : '';
  return (
    <>
      <Section title="Wire" tools={['reroute', 'delete']}>
        <TextField
          label="Name"
          value={wire.name ?? ''}
          placeholder={channel?.name}
          maxLength={MAX_NAME}
          onCommit={(name) => set({ name: name.trim() || undefined })}
        />
        <SelectField
          label="Watched"
          hint="A packet that waits here for ever is a deadlock."
          value={wire.watched === undefined ? 'automatic' : wire.watched ? 'yes' : 'no'}
          options={[{ value: 'automatic', label: `automatic${inferred}` }, 'yes', 'no']}
          onCommit={(choice) => set({ watched: WATCHED[choice] })}
        />
        <Colours wire={place} />
      </Section>
      <Section title="Assertions">
        <CheckField
          label="Never blocks"
          hint="Every offer is taken at once."
          value={wire.neverBlocks ?? false}
          onCommit={(on) => set({ neverBlocks: on || undefined })}
        />
        <ExpressionField
          label="Always"
          hint="A condition on every packet p."
          sort="condition"
          variables={['p']}
          value={wire.always ?? ''}
          problem={useProblem(place, 'always')}
          disabled={useDocument((state) => state.readOnly)}
          onCommit={(text) => set({ always: text.trim() || undefined })}
        />
      </Section>
    </>
  );
}

// What each action of the workbench asks for.
import { type ComponentType, type ReactNode, useState } from 'react';
import { tagOf } from '../../../language/values.ts';
import type { Block, BlockRef } from '../../../machines/blocks.ts';
import { quoted } from '../../../machines/formula.ts';
import { defaultKept } from '../../../machines/kept.ts';
import { fill, TEMPLATES, type Template, type TemplateName } from '../../../machines/templates.ts';
import type { Outline } from '../../../netlist/outline.ts';
import { CheckField, NumberField, TextField, TextInput } from '../../components/field.tsx';
import { useElaboration } from '../../state/elaboration.ts';
import type { ActionName } from './actions.ts';
import { FileButton, PartnerField, Phrases } from './inputs.tsx';
import { change, useSettings } from './settings.ts';

export interface FormProps {
  readonly block: Block;
  readonly at: BlockRef;
}

const NOTHING: Outline = { parts: [], channels: [], palette: [] };
const PLACEHOLDERS = { queue: 'a queue', channel: 'a channel', condition: 'a.blocked and not q.full' };

function useOutline(): Outline {
  return useElaboration((state) => state.outline) ?? NOTHING;
}

function suggestionsFor(blank: Template['blank'], { parts, channels }: Outline): string[] {
  const queues = parts.filter(({ kind }) => kind === 'queue').map(({ name }) => name);
  if (blank !== 'condition') return blank === 'queue' ? queues : channels.map(({ name }) => name);
  const signals = [
    ...channels.flatMap(({ name }) =>
      ['transfers', 'blocked', 'irdy', 'trdy'].map((signal) => `${name}.${signal}`),
    ),
    ...queues.flatMap((name) => [`${name}.full`, `${name}.empty`]),
    ...parts.flatMap(({ name, states }) => states.map((state) => `${name}.${tagOf(state)}`)),
  ];
  return [...new Set(signals)].map(quoted);
}

function MaxStates(): ReactNode {
  const value = useSettings((settings) => settings.maxStates);
  return (
    <NumberField
      label="Most states"
      value={value}
      min={1}
      max={256}
      onCommit={(maxStates) => change({ maxStates })}
    />
  );
}

function SynthesisForm({ block, at }: FormProps): ReactNode {
  const {
    goals = block.kind === 'controller' ? block.goals : [],
    specification,
    mealy = false,
    withdraws = false,
  } = useSettings();
  const [name, setName] = useState<TemplateName>('overflow');
  const template = TEMPLATES[name];
  return (
    <>
      <Phrases
        label="Goals"
        phrases={goals}
        none="None, so every sink is to keep receiving packets."
        placeholder={PLACEHOLDERS[template.blank]}
        suggestions={suggestionsFor(template.blank, useOutline())}
        complete={(text) => fill(template, text)}
        onChange={(changed) => change({ goals: changed })}
      >
        <select
          aria-label="Kind of goal"
          value={name}
          onChange={(event) => setName(event.target.value as TemplateName)}
        >
          {Object.entries(TEMPLATES).map(([key, form]) => (
            <option key={key} value={key}>
              {fill(form, '…')}
            </option>
          ))}
        </select>
      </Phrases>
      <PartnerField
        label="Specification"
        hint="A state table whose wires are named after signals, such as a.transfers."
        partner={specification}
        beside={at}
        accepts={({ kind }) => kind === 'controller'}
        onChange={(partner) => change({ specification: partner })}
      />
      <CheckField
        label="Mealy"
        hint="It may react within the cycle."
        value={mealy}
        onCommit={(on) => change({ mealy: on })}
      />
      <CheckField
        label="Withdraws"
        hint="It may take back an offer."
        value={withdraws}
        onCommit={(on) => change({ withdraws: on })}
      />
      <MaxStates />
    </>
  );
}

function FillForm({ block, at }: FormProps): ReactNode {
  const { specification, replies = {} } = useSettings();
  return (
    <>
      <PartnerField
        label="Specification"
        hint="A state machine whose inputs are named after sources, and its outputs after sinks. Keep it on a sheet that is not in use, or in a file."
        partner={specification}
        beside={at}
        accepts={({ kind }) => kind === 'machine'}
        onChange={(partner) => change({ specification: partner })}
      />
      {block.outputs.map((port) => (
        <TextField
          key={port}
          label={`Replies on ${port}`}
          hint="A type, such as ack | nack."
          placeholder="token"
          value={Object.hasOwn(replies, port) ? replies[port] : ''}
          onCommit={(type) => change({ replies: { ...replies, [port]: type.trim() || 'token' } })}
        />
      ))}
      <MaxStates />
    </>
  );
}

function ContextForm(): ReactNode {
  const outline = useOutline();
  const { keep = defaultKept(outline) } = useSettings();
  return (
    <Phrases
      label="Kept"
      phrases={keep}
      none="Nothing yet."
      placeholder="a channel, or a signal such as a.irdy"
      suggestions={suggestionsFor('channel', outline)}
      onChange={(changed) => change({ keep: changed })}
    />
  );
}

function ReplaceForm({ at }: FormProps): ReactNode {
  const { newcomer } = useSettings();
  return (
    <PartnerField
      label="Replacement"
      partner={newcomer}
      beside={at}
      accepts={() => true}
      onChange={(partner) => change({ newcomer: partner })}
    />
  );
}

function EquivalenceForm(): ReactNode {
  const { other, boxes = [] } = useSettings();
  return (
    <>
      <fieldset className="workbench-group">
        <legend>Other design</legend>
        <div className="workbench-line">
          <span className={other ? undefined : 'muted'}>{other?.title ?? 'None chosen.'}</span>
          <FileButton label="Other design" onOpen={(diagram) => change({ other: diagram })} />
        </div>
      </fieldset>
      <Phrases
        label="Unknown functions"
        phrases={boxes}
        none="None."
        placeholder="f(a: bool, b: 0..2): bool"
        onChange={(changed) => change({ boxes: changed })}
      />
    </>
  );
}

function StabilisationForm(): ReactNode {
  const { property = '', unfair = false } = useSettings();
  const channel = quoted(`${useOutline().channels[0]?.name ?? 'a'}.blocked`);
  return (
    <>
      <fieldset className="workbench-group">
        <legend>Property</legend>
        <TextInput
          multiline
          aria-label="Property"
          placeholder={`not eventually always ${channel}`}
          value={property}
          onCommit={(text) => change({ property: text })}
        />
        <p className="field-note">
          Combine with not, and, or, implies. Signals: a channel’s .transfers, .blocked, .idle, .irdy or
          .trdy; a queue’s .full or .empty; a state machine’s .STATE.
        </p>
      </fieldset>
      <CheckField
        label="Unfair runs"
        hint="Fair sources, sinks and merges may stall for ever."
        value={unfair}
        onCommit={(on) => change({ unfair: on })}
      />
    </>
  );
}

export const BLOCK_FORMS: Partial<Record<ActionName, ComponentType<FormProps>>> = {
  synthesise: SynthesisForm,
  fill: FillForm,
  context: ContextForm,
  replace: ReplaceForm,
};

export const FABRIC_FORMS: Partial<Record<ActionName, ComponentType>> = {
  equivalent: EquivalenceForm,
  stabilises: StabilisationForm,
};

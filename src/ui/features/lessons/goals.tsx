// The fields for a task's goals, on a network or on a diagram.
import type { ReactNode } from 'react';
import { type Diagram, nameOf, type Part } from '../../../document/diagram.ts';
import type { DiagramGoals, NetworkGoals } from '../../../lessons/task.ts';
import { CheckField, NumberField, SelectField } from '../../components/field.tsx';

interface GoalsProps<Goals> {
  readonly goals: Partial<Goals>;
  onChange(change: Partial<Goals>): void;
}

export function RoutingGoals({
  goals: { shortest = false, choice = 0 },
  onChange,
}: GoalsProps<NetworkGoals>): ReactNode {
  return (
    <>
      <CheckField
        label="Shortest routes only"
        value={shortest}
        onCommit={(value) => onChange({ shortest: value })}
      />
      <NumberField
        label="Choice"
        hint="The percentage of pairs of nodes that must have more than one first link."
        value={Math.round(choice * 100)}
        min={0}
        max={100}
        onCommit={(percent) => onChange({ choice: percent / 100 })}
      />
    </>
  );
}

export function FabricGoals({
  diagram,
  goals,
  onChange,
}: GoalsProps<DiagramGoals> & { diagram: Diagram }): ReactNode {
  const { slots, throughput, neverBlocks, isolation } = goals;
  const parts = diagram.sheets[0].parts.toSorted((a, b) =>
    nameOf(a).localeCompare(nameOf(b), 'en', { numeric: true }),
  );
  const ofKind = (...kinds: string[]): Part[] => parts.filter(({ kind }) => kinds.includes(kind));
  const [sources, sinks, takers] = [ofKind('source'), ofKind('sink'), ofKind('queue', 'sink')];
  return (
    <>
      <NumberField
        label="Slots at most"
        hint="In all queues together. 0 sets no limit."
        value={slots ?? 0}
        min={0}
        onCommit={(most) => onChange({ slots: most || undefined })}
      />
      <PartField
        label="Never blocks"
        parts={takers}
        value={neverBlocks}
        onCommit={(part) => onChange({ neverBlocks: part })}
      />
      <PartField
        label="Throughput at"
        parts={takers}
        value={throughput?.part}
        onCommit={(part) => onChange({ throughput: part ? { rate: 1, ...throughput, part } : undefined })}
      />
      {throughput && (
        <NumberField
          label="Packets a cycle"
          real
          value={throughput.rate}
          min={0}
          max={1}
          onCommit={(rate) => onChange({ throughput: { ...throughput, rate } })}
        />
      )}
      <PartField
        label="Sink that may stall"
        parts={sources.length > 0 ? sinks : []}
        value={isolation?.sink}
        onCommit={(sink) =>
          onChange({ isolation: sink ? { source: sources[0].id, ...isolation, sink } : undefined })
        }
      />
      {isolation && (
        <PartField
          label="Without stopping"
          parts={sources}
          value={isolation.source}
          onCommit={(source) => onChange({ isolation: source ? { ...isolation, source } : undefined })}
        />
      )}
      <details>
        <summary>What an answer may do to each part</summary>
        <div className="task-parts">
          {parts.map((part) => (
            <PartRule key={part.id} part={part} goals={goals} onChange={onChange} />
          ))}
        </div>
      </details>
    </>
  );
}

function PartField({
  label,
  parts,
  value = '',
  onCommit,
}: {
  label: string;
  parts: Part[];
  value?: string;
  onCommit(id?: string): void;
}): ReactNode {
  const options = [
    { value: '', label: 'not asked for' },
    ...parts.map((part) => ({ value: part.id, label: nameOf(part) })),
  ];
  return (
    <SelectField label={label} value={value} options={options} onCommit={(id) => onCommit(id || undefined)} />
  );
}

const RULES = [
  { value: 'free', label: 'may go' },
  { value: 'keep', label: 'stays as it is' },
  { value: 'adjust', label: 'may be adjusted' },
] as const;

function PartRule({
  part,
  goals: { keep = [], adjust = [] },
  onChange,
}: GoalsProps<DiagramGoals> & { part: Part }): ReactNode {
  const isEnd = part.kind === 'source' || part.kind === 'sink';
  const rule = adjust.includes(part.id) ? 'adjust' : isEnd || keep.includes(part.id) ? 'keep' : 'free';
  const listing = (ids: readonly string[], listed: boolean): string[] => [
    ...ids.filter((id) => id !== part.id),
    ...(listed ? [part.id] : []),
  ];
  return (
    <SelectField
      label={nameOf(part)}
      value={rule}
      options={isEnd ? RULES.slice(1) : RULES}
      onCommit={(next) =>
        onChange({
          keep: listing(keep, next === 'keep' && !isEnd),
          adjust: listing(adjust, next === 'adjust'),
        })
      }
    />
  );
}

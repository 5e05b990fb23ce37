// Makes a task of the open diagram, or of the lab's network.
import './lessons.css';
import { type ReactNode, useState } from 'react';
import { type Diagram, nameOf, type Part } from '../../../document/diagram.ts';
import { TASK_EXTENSION, taskLink, writeTask } from '../../../formats/task/file.ts';
import { messageOf } from '../../../language/errors.ts';
import {
  createTask,
  type DiagramGoals,
  isNetwork,
  type NetworkGoals,
  type Task,
  type TaskInput,
} from '../../../lessons/task.ts';
import { titleOf } from '../../../routing/built-in.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { CheckField, NumberField, SelectField, TextField } from '../../components/field.tsx';
import { download, fileName } from '../../download.ts';
import { currentDiagram } from '../../state/document.ts';
import { useLayout } from '../../state/layout.ts';
import { createStore } from '../../state/store.ts';
import { Copyable } from '../links/share.tsx';
import { useLab } from '../network/state.ts';
import { startTask } from './state.ts';

interface Draft {
  readonly title: string;
  readonly text: string;
  readonly hint: string;
}

interface GoalsProps<Goals> {
  readonly goals: Partial<Goals>;
  onChange(change: Partial<Goals>): void;
}

/** The words outlive the dialog, so that a teacher can go back to the diagram in between. */
const useDraft = createStore<Draft>({ title: '', text: '', hint: '' });

export default function Writing(): ReactNode {
  const [start] = useState(() =>
    useLayout.getState().view === 'network' ? useLab.getState().network : currentDiagram(),
  );
  const [goals, setGoals] = useState({});
  const { title, text, hint } = useDraft();
  const usualTitle = (isNetwork(start) ? titleOf(start) : start.title) || 'Task';
  const onChange = (change: object): void => setGoals({ ...goals, ...change });
  const { task, link, problem } = attempt({
    title: title || usualTitle,
    text,
    hint: hint || undefined,
    start,
    goals,
  } as TaskInput);
  const actions = task && (
    <>
      <Button onClick={() => download(fileName(task.title, TASK_EXTENSION), writeTask(task))}>
        Save as a file
      </Button>
      <Button variant="primary" onClick={() => startTask(task)}>
        Try it
      </Button>
    </>
  );
  return (
    <Dialog title="Write a task" size="wide" actions={actions}>
      <div className="stack task-form">
        <p className="muted">
          Students start from the {isNetwork(start) ? 'network' : 'diagram'} as it is now, and must leave it
          free of deadlock with its traffic intact.
        </p>
        <TextField
          label="Title"
          value={title}
          placeholder={usualTitle}
          maxLength={200}
          onCommit={(value) => useDraft.setState({ title: value })}
        />
        <TextField
          label="Text"
          value={text}
          multiline
          onCommit={(value) => useDraft.setState({ text: value })}
        />
        <TextField label="Hint" value={hint} onCommit={(value) => useDraft.setState({ hint: value })} />
        {isNetwork(start) ? (
          <RoutingGoals goals={goals} onChange={onChange} />
        ) : (
          <FabricGoals diagram={start} goals={goals} onChange={onChange} />
        )}
        {link ? (
          <Copyable label="Link" text={link} hint="Grade the answers with: garland grade LINK FOLDER" />
        ) : (
          <p className="notice error">{problem}</p>
        )}
      </div>
    </Dialog>
  );
}

function attempt(input: TaskInput): { task?: Task; link?: string; problem?: string } {
  try {
    const task = createTask(input);
    return { task, link: taskLink(location.origin + location.pathname, task) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

function RoutingGoals({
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

function FabricGoals({
  diagram,
  goals,
  onChange,
}: GoalsProps<DiagramGoals> & { diagram: Diagram }): ReactNode {
  const { slots, throughput, neverBlocks, isolation } = goals;
  const { parts } = diagram.sheets[0];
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
      <div className="task-parts">
        {parts.map((part) => (
          <PartRule key={part.id} part={part} goals={goals} onChange={onChange} />
        ))}
      </div>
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

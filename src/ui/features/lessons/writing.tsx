// Makes a task of the open diagram, or of the lab's network.
import './lessons.css';
import { type ReactNode, useState } from 'react';
import { TASK_EXTENSION, taskLink, writeTask } from '../../../formats/task/file.ts';
import { messageOf } from '../../../language/errors.ts';
import { createTask, isNetwork, type Task, type TaskInput } from '../../../lessons/task.ts';
import { titleOf } from '../../../routing/built-in.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { TextField } from '../../components/field.tsx';
import { download, fileName } from '../../download.ts';
import { currentDiagram } from '../../state/document.ts';
import { useLayout } from '../../state/layout.ts';
import { createStore } from '../../state/store.ts';
import { Copyable } from '../links/share.tsx';
import { useLab } from '../network/state.ts';
import { FabricGoals, RoutingGoals } from './goals.tsx';
import { startTask } from './state.ts';

interface Draft {
  readonly title: string;
  readonly text: string;
  readonly hint: string;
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

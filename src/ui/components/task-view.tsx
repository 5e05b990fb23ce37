// Shows a task the same way everywhere: its progress with a Cancel button, then its result or its error.
import type { ReactNode } from 'react';
import { type Task, useTask } from '../state/task.ts';
import { Button } from './button.tsx';

export interface TaskViewProps<Output, Partial> {
  readonly task: Task<Output, Partial>;
  /** Shown before the first start. */
  readonly idle?: ReactNode;
  /** Shows the best result so far, while the task runs and after it is cancelled. */
  partial?(partial: Partial): ReactNode;
  children(output: Output): ReactNode;
}

export function TaskView<Output, Partial>({
  task,
  idle,
  partial,
  children,
}: TaskViewProps<Output, Partial>): ReactNode {
  const state = useTask(task);
  if (state.status === 'idle') return idle;
  if (state.status === 'done') return children(state.output);
  if (state.status === 'failed') {
    return (
      <p className="notice error" role="alert">
        {state.message}
      </p>
    );
  }
  return (
    <>
      {state.status === 'cancelled' ? (
        <p className="notice">Cancelled.</p>
      ) : (
        <div className="task-progress">
          <progress aria-label="Progress" value={state.progress?.fraction} />
          <Button onClick={task.cancel}>Cancel</Button>
          <span className="muted">{state.progress?.message ?? 'Starting…'}</span>
        </div>
      )}
      {state.partial !== undefined && partial?.(state.partial)}
    </>
  );
}

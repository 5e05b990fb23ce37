// Long work as the page sees it: started, followed, cancelled, and forgotten when the model changes.
import type { RunOptions } from '../../../workers/pool.ts';
import { messageOf } from '../../language/errors.ts';
import type { Progress } from '../../solver/job.ts';
import { onModelChange } from './document.ts';
import { createStore, type Store } from './store.ts';

export type TaskState<Output, Partial = never> =
  | { readonly status: 'idle' }
  | { readonly status: 'running'; readonly progress?: Progress<Partial>; readonly partial?: Partial }
  | { readonly status: 'done'; readonly output: Output }
  | { readonly status: 'cancelled'; readonly partial?: Partial }
  | { readonly status: 'failed'; readonly message: string };

export interface Task<Output, Partial = never> {
  readonly store: Store<TaskState<Output, Partial>>;
  /**
   * As in `task.start((options) => pool.run<typeof size>('size', input, options))`. It supersedes an earlier
   * start, and never rejects: there is no output if the work fails or is cancelled.
   */
  start(work: (options: RunOptions<Partial>) => Promise<Output>): Promise<Output | undefined>;
  cancel(): void;
  reset(): void;
}

export interface TaskOptions {
  /** Set for work that is not about the open diagram, whose result an edit leaves alone. */
  readonly independent?: boolean;
}

/** Call it at a module's top level, so that the result outlives its tab and commands can reach it. */
export function createTask<Output, Partial = never>({
  independent,
}: TaskOptions = {}): Task<Output, Partial> {
  const store = createStore<TaskState<Output, Partial>>({ status: 'idle' });
  let controller: AbortController | undefined;
  let partial: Partial | undefined;

  const become = (state: TaskState<Output, Partial>): void => {
    controller?.abort();
    controller = undefined;
    store.setState(state, true);
  };

  const task: Task<Output, Partial> = {
    store,
    async start(work): Promise<Output | undefined> {
      become({ status: 'running' });
      controller = new AbortController();
      partial = undefined;
      const { signal } = controller;
      const onProgress = (progress: Progress<Partial>): void => {
        // Progress travels by a port of its own, and can arrive after the result.
        if (signal.aborted) return;
        partial = progress.partial ?? partial;
        store.setState({ status: 'running', progress, partial }, true);
      };
      try {
        const output = await work({ signal, onProgress });
        if (signal.aborted) return undefined;
        become({ status: 'done', output });
        return output;
      } catch (error) {
        if (!signal.aborted) become({ status: 'failed', message: messageOf(error) });
        return undefined;
      }
    },
    cancel(): void {
      if (controller) become({ status: 'cancelled', partial });
    },
    reset: () => become({ status: 'idle' }),
  };
  if (!independent) onModelChange(task.reset);
  return task;
}

export function useTask<Output, Partial>(task: Task<Output, Partial>): TaskState<Output, Partial> {
  return task.store();
}

export function outputOf<Output, Partial>(state: TaskState<Output, Partial>): Output | undefined {
  return state.status === 'done' ? state.output : undefined;
}

/** The output, or else the best result so far. */
export function latestOf<Output>(state: TaskState<Output, Output>): Output | undefined {
  return 'partial' in state ? state.partial : outputOf(state);
}

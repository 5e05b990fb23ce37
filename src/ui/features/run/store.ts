// The state of the page's run. It lasts until the model changes, so moving a part leaves it alone.
import type { Destination, Moment, RunSettings } from '../../../../workers/timeline.ts';
import type { Steering } from '../../../simulation/steering.ts';
import { onModelChange } from '../../state/document.ts';
import { createStore } from '../../state/store.ts';

/** The name under which the run shows its frames. */
export const OWNER = 'run';

/** One course that the run has taken. */
export interface Branch {
  readonly title: string;
  readonly steering: Steering;
  /** The furthest cycle that has been shown. */
  readonly horizon: number;
}

export interface RunState {
  readonly settings: RunSettings;
  /** In cycles a second. */
  readonly speed: number;
  readonly condition: string;
  readonly playing: boolean;
  readonly branches: readonly Branch[];
  readonly current: number;
  /** The cycle that is wanted. `moment` follows as soon as the worker has answered. */
  readonly cycle: number;
  readonly moment?: Moment;
  readonly followed?: Destination['followed'];
  /** When the packets of this cycle began to glide, and for how many milliseconds they do. */
  readonly glide?: { readonly start: number; readonly duration: number };
}

const UNSTARTED = {
  playing: false,
  branches: [{ title: 'First run', steering: [], horizon: 0 }],
  current: 0,
  cycle: 0,
  moment: undefined,
  followed: undefined,
  glide: undefined,
};

export const useRun = createStore<RunState>({
  ...UNSTARTED,
  settings: { seed: 1, eager: false },
  speed: 2,
  condition: '',
});

export function branchOf({ branches, current }: RunState = useRun.getState()): Branch {
  return branches[current];
}

export function changeBranch(change: Partial<Branch>): void {
  useRun.setState((run) => ({ branches: run.branches.with(run.current, { ...branchOf(run), ...change }) }));
}

export function forgetRun(): void {
  useRun.setState(UNSTARTED);
}

onModelChange(forgetRun);

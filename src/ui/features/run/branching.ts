// Changes the run's course from the present cycle on: by a new seed, by hand, or by a trace.
import { decodeText } from '../../../formats/text.ts';
import { handsOff } from '../../../simulation/decisions.ts';
import {
  continued,
  type Forced,
  type Steering,
  type Stretch,
  steeringAt,
  steeringOf,
} from '../../../simulation/steering.ts';
import type { Trace } from '../../../simulation/trace.ts';
import { useReplay } from '../../state/replay.ts';
import { pickFiles } from '../files/choosing.ts';
import { ask } from './connection.ts';
import { seek, show } from './control.ts';
import { branchOf, changeBranch, useRun } from './store.ts';

/** The oldest branches after the first make room. */
const MAX_BRANCHES = 30;

let branchesMade = 0;

export function switchTo(current: number): Promise<unknown> {
  useRun.setState({ current, followed: undefined });
  return seek(Math.min(useRun.getState().cycle, branchOf().horizon));
}

/** The past stays, and the random choices from here on are new. */
export function branchHere(): Promise<unknown> {
  const { cycle, settings } = useRun.getState();
  const { standing } = presentStretch();
  const seed = settings.seed + 1_000_003 * (branchesMade + 1);
  addBranch(
    `from cycle ${cycle}`,
    continued(branchOf().steering, [{ from: cycle, forced: standing ?? [], standing, seed }]),
    cycle,
  );
  return show(cycle);
}

export async function toggleManual(): Promise<void> {
  const { moment = await show(0) } = useRun.getState();
  if (!moment) return;
  const standing = presentStretch().standing ? undefined : handsOff(moment.decisions);
  await steer(standing ?? [], standing);
}

/** Sets choices for the present cycle, and with `lasting` for those after it too. */
export function force(values: ReadonlyMap<number, number | undefined>, lasting = false): Promise<unknown> {
  const { forced, standing = [] } = presentStretch();
  const changed = (before: Forced): Forced => Object.assign([...before], Object.fromEntries(values));
  return steer(changed(forced), lasting ? changed(standing) : standing);
}

export function adoptReplay(): Promise<unknown> | undefined {
  const { replay } = useReplay.getState();
  return replay && adopt(replay.trace, replay.cycle);
}

export async function openTrace(): Promise<void> {
  const [chosen] = await pickFiles('files');
  if (!chosen) return;
  const [name, blob] = chosen;
  const trace = await ask('trace', decodeText({ name, bytes: new Uint8Array(await blob.arrayBuffer()) }));
  if (trace) await adopt(trace, trace.cycles.length);
}

async function adopt(trace: Trace, cycle: number): Promise<void> {
  addBranch('a trace', steeringOf(trace), 0);
  useRun.setState({ followed: undefined });
  await seek(trace.cycles.length);
  await seek(cycle);
}

function presentStretch(): Stretch {
  return steeringAt(branchOf().steering, useRun.getState().cycle);
}

/** A change in the past starts a branch, so that the future which was seen is not lost. */
function steer(forced: Forced, standing: Forced | undefined): Promise<unknown> {
  const { cycle } = useRun.getState();
  const { seed } = presentStretch();
  const steering = continued(branchOf().steering, [
    { from: cycle, forced, standing, seed },
    { from: cycle + 1, forced: standing ?? [], standing, seed },
  ]);
  if (cycle < branchOf().horizon) addBranch(`steered from cycle ${cycle}`, steering, cycle);
  else changeBranch({ steering });
  return show(cycle);
}

function addBranch(origin: string, steering: Steering, horizon: number): void {
  const [first, ...others] = useRun.getState().branches;
  const added = { title: `Branch ${++branchesMade}: ${origin}`, steering, horizon };
  const branches = [first, ...others.slice(2 - MAX_BRANCHES), added];
  useRun.setState({ branches, current: branches.length - 1 });
}

useRun.subscribe(({ branches }) => {
  if (branches.length === 1) branchesMade = 0;
});

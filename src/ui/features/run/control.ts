// Runs, pauses and moves through the run, and paints the cycle that it is in.
import type { Moment, RunSettings } from '../../../../workers/timeline.ts';
import { InputError, messageOf } from '../../../language/errors.ts';
import type { Frame } from '../../../simulation/frame.ts';
import { toast } from '../../components/toast.tsx';
import { onModelChange } from '../../state/document.ts';
import { elaborated, useElaboration } from '../../state/elaboration.ts';
import { clearFrame, showFrame, trapAt, usePlayback } from '../../state/playback.ts';
import { ask, hangUp } from './connection.ts';
import { branchOf, changeBranch, forgetRun, OWNER, useRun } from './store.ts';

/** In cycles a second. */
const FASTEST_GLIDE = 5;
const MILLISECONDS_A_FRAME = 40;
const STILL = matchMedia('(prefers-reduced-motion: reduce)');

/** Each counts up, so that whatever began earlier can tell that it has been overtaken. */
let [lastSeek, lastPlay] = [0, 0];
/** The seeks up to this one must no longer be shown. */
let abandoned = 0;

/** Shows a cycle. A run that is playing plays on from there. */
export async function show(wanted: number, onUntil?: string): Promise<Moment | undefined> {
  const seek = ++lastSeek;
  const cycle = Math.max(0, Math.trunc(wanted));
  useRun.setState({ cycle });
  try {
    if (!(await elaborated()).outline)
      throw new InputError('The diagram has problems. Mend them, and then run it.');
    const isLatest = (): boolean => seek === lastSeek && seek > abandoned;
    const moment = await ask('moment', { cycle, onUntil, followed: useRun.getState().followed }, isLatest);
    // An overtaken answer is still shown, so that the diagram keeps moving while the slider is dragged.
    if (moment && seek > abandoned && (isLatest() || onUntil === undefined)) accept(moment, isLatest());
    return isLatest() ? moment : undefined;
  } catch (error) {
    useRun.setState(({ moment }) => ({ playing: false, cycle: moment?.cycle ?? 0 }));
    toast(messageOf(error), 'error');
    return undefined;
  }
}

export function seek(cycle: number): Promise<unknown> {
  pause();
  return show(cycle);
}

export function step(by: number): Promise<unknown> {
  return seek(useRun.getState().cycle + by);
}

/** Plays until it is paused or reaches a deadlock, or, as fast as it can, until the condition holds. */
export async function play(condition?: string): Promise<void> {
  const turn = ++lastPlay;
  const isOn = (): boolean => turn === lastPlay && useRun.getState().playing;
  useRun.setState({ playing: true });
  await show(useRun.getState().cycle);
  while (isOn()) {
    const { speed } = useRun.getState();
    const hurries = condition !== undefined || speed === Number.POSITIVE_INFINITY;
    const cycles = hurries ? 0 : await linger(speed);
    if (!isOn()) return;
    const { cycle, moment: before } = useRun.getState();
    const trap = before?.jam && before.jam.cycle > cycle ? before.jam.cycle : Number.POSITIVE_INFINITY;
    const moment = await show(Math.min(trap, cycle + cycles), hurries ? (condition ?? '') : undefined);
    const jammed = moment?.jam !== undefined && moment.cycle === moment.jam.cycle;
    if (isOn() && (jammed || moment?.conditionHolds)) pause();
  }
}

export function pause(): void {
  useRun.setState({ playing: false, glide: undefined });
  if (usePlayback.getState().owner === OWNER) paint();
}

export function reset(): void {
  abandon();
  hangUp();
  forgetRun();
  clearFrame(OWNER);
}

export function configure(change: Partial<RunSettings>): void {
  reset();
  useRun.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

function abandon(): void {
  abandoned = lastSeek;
  useRun.setState(({ moment }) => ({ playing: false, glide: undefined, cycle: moment?.cycle ?? 0 }));
}

/** Stays on the present cycle for its time. Returns how many cycles that time is worth. */
async function linger(speed: number): Promise<number> {
  const duration = Math.max(MILLISECONDS_A_FRAME, 1000 / speed);
  if (speed <= FASTEST_GLIDE && !STILL.matches) {
    useRun.setState({ glide: { start: performance.now(), duration } });
    paint();
  }
  await new Promise((resolve) => setTimeout(resolve, duration));
  return Math.round((speed * duration) / 1000);
}

function accept(moment: Moment, isLatest: boolean): void {
  const { moment: before, glide, cycle } = useRun.getState();
  if (moment.cycle > branchOf().horizon) changeBranch({ horizon: moment.cycle });
  useRun.setState({
    moment,
    cycle: isLatest ? moment.cycle : cycle,
    glide: moment.cycle === before?.cycle ? glide : undefined,
  });
  paint();
}

function paint(): void {
  const { moment, glide } = useRun.getState();
  if (!moment || !useElaboration.getState().outline) return;
  const { frame, cycle, jam } = moment;
  showFrame(OWNER, glide ? withoutLeavers(frame) : frame, cycle, {
    ...trapAt(cycle, jam),
    gliding: glide !== undefined,
  });
}

/** A packet that glides out of a queue is no longer drawn in it. */
function withoutLeavers(frame: Frame): Frame {
  const { parts = [] } = useElaboration.getState().outline ?? {};
  const leaves = (part: number): boolean => frame.channels[parts[part].outputs[0]].state === 'transferring';
  return {
    ...frame,
    parts: frame.parts.map((part, k) =>
      part.packets && leaves(k) ? { packets: part.packets.slice(1) } : part,
    ),
  };
}

usePlayback.subscribe(({ owner }, before) => {
  if (before.owner === OWNER && owner !== OWNER) abandon();
});
onModelChange(abandon);

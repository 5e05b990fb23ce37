// Steps through a trace on the diagram, under the replay slider.
import { pool } from '../../../workers/browser-pool.ts';
import type circuitTask from '../../../workers/tasks/circuit.ts';
import type runTask from '../../../workers/tasks/run.ts';
import type { AnswerOf } from '../../../workers/tasks/run.ts';
import { Interpreter } from '../../circuit/interpreter.ts';
import type { Jam } from '../../deadlock/lookout.ts';
import { messageOf } from '../../language/errors.ts';
import { type Frame, frameOf } from '../../simulation/frame.ts';
import { steeringOf } from '../../simulation/steering.ts';
import type { Trace } from '../../simulation/trace.ts';
import { toast } from '../components/toast.tsx';
import { onModelChange, useDocument } from './document.ts';
import { clearFrame, showFrame, trapAt, usePlayback } from './playback.ts';
import { createStore } from './store.ts';

const OWNER = 'replay';
const CYCLES_BETWEEN_CHECKPOINTS = 256;

export interface Replay {
  readonly title: string;
  readonly trace: Trace;
  /** From 0 to the trace's length, which shows the state after its last cycle. */
  readonly cycle: number;
  readonly playing: boolean;
}

export interface ReplayOptions {
  readonly title?: string;
  /** By default the end. */
  readonly cycle?: number;
  readonly playing?: boolean;
  /** The trace is the verdict's, and so ends in its deadlock. */
  readonly ofVerdict?: boolean;
}

export const useReplay = createStore<{ readonly replay?: Replay }>({});

let frameAt: ((cycle: number) => Frame) | undefined;
let lookAt: (cycle: number) => ReturnType<typeof trapAt> = () => ({});
let lastEdition = 0;
let loading: AbortController | undefined;

/** Shows a trace of the current model, with a slider, until the model changes or another frame is shown. */
export async function replayTrace(trace: Trace, options: ReplayOptions = {}): Promise<void> {
  const { title = 'Trace', cycle = trace.cycles.length, playing = false, ofVerdict = false } = options;
  loading?.abort();
  loading = new AbortController();
  const { signal } = loading;
  try {
    const fabric = await pool.run<typeof circuitTask>('circuit', useDocument.getState().model, { signal });
    if (signal.aborted) return;
    frameAt = framesOf(fabric, trace);
    lookAt = (at) => ({ trapped: ofVerdict && at === trace.cycles.length });
    useReplay.setState({ replay: { title, trace, cycle: 0, playing } });
    seek(cycle);
    const jam = ofVerdict ? undefined : await jamOf(trace, signal);
    if (!jam || signal.aborted) return;
    lookAt = (at) => trapAt(at, jam);
    seek(useReplay.getState().replay?.cycle ?? cycle);
  } catch (error) {
    if (!signal.aborted) toast(`The trace cannot be replayed. ${messageOf(error)}`, 'error');
  }
}

export function seek(wanted: number): void {
  const { replay } = useReplay.getState();
  if (!replay || !frameAt) return;
  const cycle = Math.max(0, Math.min(Math.trunc(wanted), replay.trace.cycles.length));
  useReplay.setState({ replay: { ...replay, cycle } });
  showFrame(OWNER, frameAt(cycle), cycle, lookAt(cycle));
}

export function setPlaying(playing: boolean): void {
  useReplay.setState(({ replay }) => ({ replay: replay && { ...replay, playing } }));
}

export function closeReplay(): void {
  loading?.abort();
  frameAt = undefined;
  useReplay.setState({ replay: undefined });
  clearFrame(OWNER);
}

/** The deadlock that a trace runs into, if any. One that cannot be looked for is not shown. */
async function jamOf(trace: Trace, signal: AbortSignal): Promise<Jam | undefined> {
  const diagram = useDocument.getState().model;
  // The simulator's own plans count upwards, so the worker cannot take this one for one of them.
  const edition = --lastEdition;
  const plan = { edition, diagram, settings: { seed: 1, eager: false }, steering: steeringOf(trace) };
  const input = { cycle: trace.cycles.length };
  const moment = await pool
    .run<typeof runTask>('run', { revision: edition, plan, question: 'moment', input }, { signal })
    .catch(() => undefined);
  return (moment as AnswerOf<'moment'> | undefined)?.jam;
}

function framesOf(fabric: Awaited<ReturnType<typeof circuitTask>>, trace: Trace): (cycle: number) => Frame {
  const interpreter = new Interpreter(fabric.circuit);
  const checkpoints = [interpreter.state()];
  // After the last cycle nothing new is offered, unless the trace goes round its loop again.
  const afterwards = trace.cycles[trace.loopStart ?? -1] ?? fabric.circuit.choices.map(() => 0);
  return (cycle) => {
    const nearest = Math.min(Math.floor(cycle / CYCLES_BETWEEN_CHECKPOINTS), checkpoints.length - 1);
    interpreter.load(checkpoints[nearest]);
    for (let at = nearest * CYCLES_BETWEEN_CHECKPOINTS; at < cycle; at++) {
      interpreter.settle(trace.cycles[at]);
      interpreter.tick();
      if (at + 1 === checkpoints.length * CYCLES_BETWEEN_CHECKPOINTS) checkpoints.push(interpreter.state());
    }
    interpreter.settle(trace.cycles[cycle] ?? afterwards);
    return frameOf(fabric, interpreter.values);
  };
}

onModelChange(closeReplay);
usePlayback.subscribe(({ owner }, before) => {
  if (before.owner === OWNER && owner !== OWNER) closeReplay();
});

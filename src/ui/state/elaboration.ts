// The open diagram's problems and outline, worked out in a worker after each edit of the model.
import { pool } from '../../../workers/browser-pool.ts';
import type outlineTask from '../../../workers/tasks/outline.ts';
import type { Place } from '../../document/diagram.ts';
import { samePath } from '../../document/places.ts';
import { messageOf } from '../../language/errors.ts';
import type { Diagnostic } from '../../netlist/diagnostics.ts';
import type { Outline, OutlineChannel, OutlinePart } from '../../netlist/outline.ts';
import { onModelChange, useDocument } from './document.ts';
import { createStore } from './store.ts';

export interface ElaborationState {
  /** While it is set, the diagnostics are those of the model before, so that their list does not flicker. */
  readonly pending: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** Present when the current model has no errors. */
  readonly outline?: Outline;
}

export const useElaboration = createStore<ElaborationState>({ pending: false, diagnostics: [] });

/** The elaboration of the current model, once that is ready. */
export function elaborated(): Promise<ElaborationState> {
  if (interrupted) void elaborate();
  return new Promise((resolve) => {
    const settle = (state: ElaborationState): void => {
      if (state.pending) return;
      unsubscribe();
      resolve(state);
    };
    const unsubscribe = useElaboration.subscribe(settle);
    settle(useElaboration.getState());
  });
}

export function channelAt(outline: Outline | undefined, wire: Place): OutlineChannel | undefined {
  return outline?.channels.find(({ wires }) => wires.some((place) => samePlace(place, wire)));
}

export function partAt(outline: Outline | undefined, part: Place): OutlinePart | undefined {
  return outline?.parts.find(({ place }) => samePlace(place, part));
}

function samePlace(a: Place, b: Place): boolean {
  return a.id === b.id && samePath(a.path, b.path);
}

let controller: AbortController | undefined;
/** Set when the worker failed, which says nothing about the model, so whoever asks next tries again. */
let interrupted = false;

onModelChange(elaborate);

async function elaborate(cause?: 'edit' | 'open'): Promise<void> {
  interrupted = false;
  controller?.abort();
  controller = new AbortController();
  const { signal } = controller;
  useElaboration.setState({
    pending: true,
    outline: undefined,
    ...(cause === 'open' && { diagnostics: [] }),
  });
  const result = await pool
    .run<typeof outlineTask>('outline', useDocument.getState().model, { signal })
    .catch((error) => {
      if (!signal.aborted) interrupted = true;
      return { diagnostics: [{ severity: 'error', message: messageOf(error), places: [] } as const] };
    });
  if (!signal.aborted) useElaboration.setState({ pending: false, ...result });
}

// The open diagram and its history.
import { produce } from 'immer';
import { type Diagram, emptyDiagram } from '../../document/diagram.ts';
import { applied, type History, redone, startHistory, undone } from '../../document/edits/history.ts';
import { sameMeaning } from '../../document/meaning.ts';
import { createStore } from './store.ts';

export interface DocumentState extends History {
  /** The diagram as of the last change that can alter a result. Moving a part leaves this alone. */
  readonly model: Diagram;
  /** A new object each time that a diagram is opened. */
  readonly opened: Opened;
  readonly readOnly: boolean;
}

export interface Opened {
  readonly diagram: Diagram;
  /** Where it came from, in the opener's own word, such as `welcome`, `file` or `link`. */
  readonly origin: string;
}

const blank = emptyDiagram();

export const useDocument = createStore<DocumentState>({
  ...startHistory(blank),
  model: blank,
  opened: { diagram: blank, origin: 'new' },
  readOnly: false,
});

export function currentDiagram(): Diagram {
  return useDocument.getState().diagram;
}

/** Starts on another diagram, with a fresh history and view. The diagram must have passed `restore`. */
export function openDiagram(diagram: Diagram, origin: string): void {
  useDocument.setState({ ...startHistory(diagram), model: diagram, opened: { diagram, origin } });
}

/**
 * Swaps in another version of the open diagram, as one step of undo. Changes in a row that name the same
 * `gesture` share their step.
 */
export function replaceDiagram(label: string, diagram: Diagram, gesture?: string): void {
  advance((history) => applied(history, label, diagram, gesture));
}

/** The same, by changing a draft in place. */
export function edit(label: string, recipe: (draft: Diagram) => unknown, gesture?: string): void {
  replaceDiagram(
    label,
    produce(currentDiagram(), (draft) => void recipe(draft)),
    gesture,
  );
}

let gestures = 0;

export function newGesture(): string {
  return `gesture ${++gestures}`;
}

export function undo(): void {
  advance(undone);
}

export function redo(): void {
  advance(redone);
}

export function setReadOnly(readOnly: boolean): void {
  useDocument.setState({ readOnly });
}

/** Calls `listener` whenever results go stale: after an edit of the model, or when a diagram is opened. */
export function onModelChange(listener: (cause: 'edit' | 'open') => void): () => void {
  return useDocument.subscribe((state, before) => {
    if (state.opened !== before.opened) listener('open');
    else if (state.model !== before.model) listener('edit');
  });
}

function advance(change: (history: History) => History): void {
  const state = useDocument.getState();
  if (state.readOnly) return;
  const next = change(state);
  if (next === state) return;
  useDocument.setState({
    ...next,
    model: sameMeaning(state.diagram, next.diagram) ? state.model : next.diagram,
  });
}

// Gathers the highlights and the errors that show on the open instance, by the id of the item that shows them.
import { create } from 'zustand';
import { shownAs } from '../../document/places.ts';
import { useElaboration } from '../state/elaboration.ts';
import { allHighlights, type Highlight, type HighlightKind, useHighlights } from '../state/highlights.ts';
import { useView } from '../state/view.ts';

export type Tone = Exclude<HighlightKind, 'lit'>;

export interface Mark {
  readonly tone?: Tone;
  readonly lit?: boolean;
  readonly level?: number;
  readonly label?: string;
}

/** The first wins. */
const TONES: readonly Tone[] = ['dead', 'error', 'suspect', 'removed', 'added', 'changed', 'heat'];

export const useMarks = create<ReadonlyMap<string, Mark>>(() => new Map());

function gather(): void {
  const { path } = useView.getState();
  const errors = useElaboration
    .getState()
    .diagnostics.filter(({ severity }) => severity !== 'warning')
    .flatMap(({ places }) => places.map((place): Highlight => ({ place, kind: 'error' })));
  const marks = new Map<string, Mark>();
  for (const highlight of [...errors, ...allHighlights()]) {
    const id = shownAs(highlight.place, path);
    if (id !== undefined)
      marks.set(id, merged(marks.get(id) ?? {}, highlight, highlight.place.path.length === path.length));
  }
  useMarks.setState(marks, true);
}

function merged(mark: Mark, { kind, level, label }: Highlight, direct: boolean): Mark {
  const labelled = direct && label ? { ...mark, label } : mark;
  if (kind === 'lit') return { ...labelled, lit: true };
  const tone = TONES.find((candidate) => candidate === kind || candidate === mark.tone);
  return { ...labelled, tone, level: tone === 'heat' ? Math.max(level ?? 1, mark.level ?? 0) : undefined };
}

useHighlights.subscribe(gather);
useElaboration.subscribe((state, before) => state.diagnostics !== before.diagnostics && gather());
useView.subscribe((state, before) => state.path !== before.path && gather());

// Marks on parts and wires. A closed instance shows the marks of what is inside it.
import { create } from 'zustand';
import type { Place } from '../../document/diagram.ts';
import { onModelChange } from './document.ts';

/** `suspect` is a deadlock candidate that may be unreachable. The last three are for comparing diagrams. */
export type HighlightKind = 'dead' | 'suspect' | 'error' | 'lit' | 'heat' | 'added' | 'removed' | 'changed';

export interface Highlight {
  readonly place: Place;
  readonly kind: HighlightKind;
  /** For `heat`, from 0 to 1. */
  readonly level?: number;
  /** A few characters to show beside the item, such as `87%`. */
  readonly label?: string;
}

/** By layer. Each feature names layers of its own. */
export const useHighlights = create<Readonly<Record<string, readonly Highlight[]>>>(() => ({}));

/** Replaces a layer. All layers are cleared when the model changes. */
export function setHighlights(layer: string, highlights: readonly Highlight[]): void {
  useHighlights.setState({ [layer]: highlights });
}

export function highlight(layer: string, kind: HighlightKind, places: readonly Place[]): void {
  setHighlights(
    layer,
    places.map((place) => ({ place, kind })),
  );
}

export function clearHighlights(layer: string): void {
  setHighlights(layer, []);
}

export function allHighlights(): Highlight[] {
  return Object.values(useHighlights.getState()).flat();
}

/** Props for a row or a button that lights up `places` while it is pointed at or has the focus. */
export function lighting(
  places: readonly Place[],
): Record<'onPointerEnter' | 'onPointerLeave' | 'onFocus' | 'onBlur', () => void> {
  const on = (): void => highlight('pointer', 'lit', places);
  const off = (): void => clearHighlights('pointer');
  return { onPointerEnter: on, onPointerLeave: off, onFocus: on, onBlur: off };
}

onModelChange(() => useHighlights.setState({}, true));

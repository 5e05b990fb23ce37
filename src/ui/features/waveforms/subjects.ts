// Which channels and parts have their waveforms shown: those selected on the canvas, or else all on its sheet.
import { type Path, samePath, shownAs } from '../../../document/places.ts';
import type { Outline } from '../../../netlist/outline.ts';

const MAX_EACH = 24;

export interface Subjects {
  readonly channels: readonly number[];
  readonly parts: readonly number[];
  /** How many more there would be. */
  readonly omitted: number;
}

/** A selected part brings its channels along. Without a selection, the channels that the user named come first. */
export function subjectsOf(outline: Outline, path: Path, selection: ReadonlySet<string>): Subjects {
  const isChosen = (place: Outline['parts'][number]['place']): boolean =>
    selection.size === 0 ? samePath(place.path, path) : selection.has(shownAs(place, path) ?? '');
  const isNamed = ({ name, from }: Outline['channels'][number]): number =>
    Number(!name.startsWith(`${outline.parts[from.part].name}.`));
  const channels = outline.channels
    .filter(
      ({ wires, from, to }) =>
        wires.some(isChosen) || [from, to].some(({ part }) => isChosen(outline.parts[part].place)),
    )
    .sort((a, b) => isNamed(b) - isNamed(a));
  const parts = outline.parts.filter(
    ({ place, size, states }) => isChosen(place) && (size !== undefined || states.length > 0),
  );
  const first = (items: readonly { index: number }[]): number[] =>
    items.slice(0, MAX_EACH).map(({ index }) => index);
  return {
    channels: first(channels),
    parts: first(parts),
    omitted: Math.max(0, channels.length - MAX_EACH) + Math.max(0, parts.length - MAX_EACH),
  };
}

// Moves the selection about the sheet from the keyboard.
import { centreOf, OUTWARD, type Side } from '../../drawing/geometry.ts';
import { currentDrawing } from '../canvas/drawing.ts';
import { useScene } from '../canvas/scene.ts';
import { currentSheet, revealHere, useView } from '../state/view.ts';

/** Goes through every item in reading order, each part followed by the wires that leave it. */
export function selectNext(step: 1 | -1): void {
  const { parts, wires, notes } = currentSheet();
  const ordered = parts.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const ranks = new Map(ordered.map(({ id }, rank) => [id, rank]));
  const ids = [
    ...ordered.map(({ id }) => ({ id, part: id })),
    ...wires.map(({ id, from }) => ({ id, part: from.part })),
  ]
    .sort((a, b) => (ranks.get(a.part) ?? 0) - (ranks.get(b.part) ?? 0))
    .map(({ id }) => id)
    .concat(notes.map(({ id }) => id));
  const [current] = useView.getState().selection;
  const index = Math.max(ids.indexOf(current), step === 1 ? -1 : 0);
  if (ids.length > 0) revealHere([ids[(index + step + ids.length) % ids.length]]);
}

/** Goes to the nearest part in a direction. With `extending`, what is selected stays so. */
export function selectTowards(side: Side, extending: boolean): void {
  const { parts, wires } = currentDrawing();
  const selection = [...useView.getState().selection];
  const last = selection.at(-1) ?? '';
  const box = parts.get(last)?.box ?? wires.get(last)?.bounds;
  const from = centreOf(box ?? useScene.getState().visible);
  const heading = OUTWARD[side];
  const candidates = [...parts.values()].flatMap(({ part: { id, x, y } }) => {
    const ahead = (x - from.x) * heading.x + (y - from.y) * heading.y;
    const aside = Math.abs((x - from.x) * heading.y - (y - from.y) * heading.x);
    return box && ahead <= 0 ? [] : { id, cost: Math.abs(ahead) + 2 * aside };
  });
  const [nearest] = candidates.sort((a, b) => a.cost - b.cost);
  if (nearest) revealHere([...(extending ? selection.filter((id) => id !== nearest.id) : []), nearest.id]);
}

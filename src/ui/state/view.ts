// What the canvas shows: the open instance, the selection and the viewport.
import type { Diagram, Part, Place, Sheet } from '../../document/diagram.ts';
import { withSheet } from '../../document/edits/sheets.ts';
import { type Path, samePath, sheetAt, sheetsAlong, shownAs } from '../../document/places.ts';
import type { Box } from '../../drawing/geometry.ts';
import type { Subject } from '../feature.ts';
import { currentDiagram, edit, replaceDiagram, useDocument } from './document.ts';
import { createStore } from './store.ts';

/** The point of the sheet in the middle of the canvas, so that it means the same on any screen. */
export interface Viewport {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

/**
 * Where the canvas is asked to go: to the whole sheet, to some of its items, or to a viewport.
 * `afresh` says that the sheet has just been entered, so that the present viewport means nothing.
 */
export type Aim =
  | { readonly to: 'sheet' }
  | { readonly to: 'items'; readonly ids: readonly string[]; readonly afresh: boolean }
  | { readonly to: 'box'; readonly box: Box; readonly closest: number }
  | { readonly to: 'viewport'; readonly viewport: Viewport };

export interface ViewState {
  /** The ids of the instances that lead to the sheet on the canvas. */
  readonly path: Path;
  /** Ids of parts, wires and notes on that sheet. */
  readonly selection: ReadonlySet<string>;
  /** As of the end of the last pan or zoom. */
  readonly viewport: Viewport;
  /** Cleared by the canvas when it gets there. */
  readonly aim?: Aim;
}

const NOTHING: ReadonlySet<string> = new Set();

export const useView = createStore<ViewState>({
  path: [],
  selection: NOTHING,
  viewport: { x: 0, y: 0, zoom: 1 },
  aim: { to: 'sheet' },
});

export function currentSheet(): Sheet {
  return sheetAt(currentDiagram(), useView.getState().path);
}

export function useSheet(): Sheet {
  const path = useView((view) => view.path);
  return useDocument(({ diagram }) => sheetAt(diagram, path));
}

/** Like `edit`, for the sheet on the canvas. */
export function editSheet(
  label: string,
  recipe: (sheet: Sheet, diagram: Diagram) => unknown,
  gesture?: string,
): void {
  const index = currentDiagram().sheets.indexOf(currentSheet());
  edit(label, (draft) => recipe(draft.sheets[index], draft), gesture);
}

/** Applies one of the pure edits of src/document/edits to the sheet on the canvas. */
export function changeSheet(
  label: string,
  change: (sheet: Sheet, diagram: Diagram) => Sheet,
  gesture?: string,
): void {
  const diagram = currentDiagram();
  replaceDiagram(label, withSheet(diagram, change(currentSheet(), diagram)), gesture);
}

export function select(ids: Iterable<string>): void {
  useView.setState({ selection: new Set(ids) });
}

export function hasSelection(): boolean {
  return useView.getState().selection.size > 0;
}

let chosen: { sheet: Sheet; selection: ReadonlySet<string>; parts: readonly Part[] } | undefined;

/** Remembered, since every button that needs a selection asks at every change of a store. */
export function selectedParts(): readonly Part[] {
  const [sheet, { selection }] = [currentSheet(), useView.getState()];
  if (chosen?.sheet !== sheet || chosen.selection !== selection)
    chosen = { sheet, selection, parts: sheet.parts.filter(({ id }) => selection.has(id)) };
  return chosen.parts;
}

/** Opens the instance at `path`, as far as that exists. */
export function enter(path: Path): void {
  const existing = path.slice(0, sheetsAlong(currentDiagram(), path).length - 1);
  if (samePath(existing, useView.getState().path)) return;
  useView.setState({ path: existing, selection: NOTHING, aim: { to: 'sheet' } });
}

/** Opens the instance that holds the first place, selects the places, and brings them on screen. */
export function reveal(places: readonly Place[]): void {
  if (places.length === 0) return;
  enter(places[0].path);
  revealHere(places.flatMap((place) => shownAs(place, useView.getState().path) ?? []));
}

/** The same, for items of the sheet on the canvas. */
export function revealHere(ids: readonly string[]): void {
  useView.setState({
    selection: new Set(ids),
    aim: { to: 'items', ids, afresh: useView.getState().aim?.to === 'sheet' },
  });
}

export function fitToView(): void {
  useView.setState({ aim: { to: 'sheet' } });
}

export function setViewport(viewport: Viewport): void {
  useView.setState({ viewport, aim: { to: 'viewport', viewport } });
}

export function subjectOf(sheet: Sheet, { path, selection }: Pick<ViewState, 'path' | 'selection'>): Subject {
  const places = [...selection].map((id) => ({ path, id }));
  if (places.length > 1) return { kind: 'several', places };
  const [place] = places;
  const find = <Item extends { id: string }>(items: Item[]): Item | undefined =>
    items.find(({ id }) => id === place?.id);
  const [part, wire, note] = [find(sheet.parts), find(sheet.wires), find(sheet.notes)];
  if (part) return { kind: 'part', part, place };
  if (wire) return { kind: 'wire', wire, place };
  return note ? { kind: 'note', note, place } : { kind: 'diagram' };
}

export function currentSubject(): Subject {
  return subjectOf(currentSheet(), useView.getState());
}

// The view never points at something that an edit or an undo has taken away.
useDocument.subscribe((state, before) => {
  if (state.opened !== before.opened) {
    useView.setState({ path: [], selection: NOTHING, aim: { to: 'sheet' } });
  } else if (state.diagram !== before.diagram) {
    enter(useView.getState().path);
    const { selection } = useView.getState();
    const { parts, wires, notes } = currentSheet();
    const kept = [parts, wires, notes].flatMap((items: { id: string }[]) =>
      items.filter(({ id }) => selection.has(id)),
    );
    if (kept.length < selection.size) select(kept.map(({ id }) => id));
  }
});

// The commands of the Arrange menu.
import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignHorizontalDistributeCenter,
  AlignVerticalDistributeCenter,
  FlipHorizontal2,
  FlipVertical2,
  Group,
  RotateCw,
  Route,
} from 'lucide-react';
import type { Sheet } from '../../document/diagram.ts';
import { aligned, distributed, flipped, moved, rerouted, rotated } from '../../document/edits/arranging.ts';
import { grouped } from '../../document/edits/grouping.ts';
import type { Ids } from '../../document/edits/items.ts';
import { isPort } from '../../document/edits/sheets.ts';
import { GRID, OUTWARD, type Point, type Side } from '../../drawing/geometry.ts';
import { anchorOf } from '../../drawing/sheet.ts';
import { tidy } from '../actions/tidying.ts';
import { currentDrawing } from '../canvas/drawing.ts';
import { currentDiagram, replaceDiagram } from '../state/document.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import {
  changeSheet,
  currentSheet,
  currentSubject,
  enter,
  hasSelection,
  reveal,
  select,
  selectedParts,
  setViewport,
  useView,
} from '../state/view.ts';
import { ARROWS, type Command, inMenu } from './command.ts';

const PIXELS_PER_PAN = 80;

function arranging(
  title: string,
  least: number,
  change: (sheet: Sheet, ids: Ids) => Sheet,
): Pick<Command, 'title' | 'enabled' | 'run'> {
  return {
    title,
    enabled: () => hasSelection() && selectedParts().length >= least,
    run: () => changeSheet(title, (sheet) => change(sheet, useView.getState().selection)),
  };
}

function makeSubcircuit(): void {
  const { parts } = currentDrawing();
  const diagram = grouped(
    currentDiagram(),
    currentSheet(),
    useView.getState().selection,
    (end) => anchorOf(parts, end) as Point,
  );
  replaceDiagram('Make a subcircuit', diagram);
  select(
    currentSheet()
      .parts.slice(-1)
      .map(({ id }) => id),
  );
}

function isInstanceSelected(): boolean {
  const subject = currentSubject();
  return subject.kind === 'part' && subject.part.kind === 'subcircuit';
}

function enterSelected(): void {
  const { path, selection } = useView.getState();
  enter([...path, ...selection]);
}

function leave(): void {
  const { path } = useView.getState();
  reveal([{ path: path.slice(0, -1), id: path[path.length - 1] }]);
}

/** Presses in a row on one selection undo together. Without a selection the view moves instead. */
function nudge(side: Side, steps: number): void {
  const { selection, viewport } = useView.getState();
  const { x, y } = OUTWARD[side];
  const pan = (steps * PIXELS_PER_PAN) / viewport.zoom;
  if (selection.size === 0) setViewport({ ...viewport, x: viewport.x + x * pan, y: viewport.y + y * pan });
  else
    changeSheet(
      'Move',
      (sheet) => moved(sheet, selection, { x: x * steps * GRID, y: y * steps * GRID }),
      `nudge ${[...selection]}`,
    );
}

export const ARRANGE_COMMANDS: readonly Command[] = [
  ...inMenu({ menu: 'Arrange', group: 1, edits: true, contextual: true }, [
    { id: 'rotate', icon: RotateCw, keys: ['Alt+R'], ...arranging('Rotate', 1, rotated) },
    {
      id: 'flip-x',
      icon: FlipVertical2,
      keys: ['Alt+H'],
      ...arranging('Flip left and right', 1, (sheet, ids) => flipped(sheet, ids, 'x')),
    },
    {
      id: 'flip-y',
      icon: FlipHorizontal2,
      keys: ['Alt+V'],
      ...arranging('Flip top and bottom', 1, (sheet, ids) => flipped(sheet, ids, 'y')),
    },
    { id: 'reroute', icon: Route, ...arranging('Reroute the wires', 0, rerouted) },
  ]),
  ...inMenu({ menu: 'Arrange', group: 2, edits: true, contextual: true }, [
    {
      id: 'align-row',
      icon: AlignCenterHorizontal,
      ...arranging('Align in a row', 2, (sheet, ids) => aligned(sheet, ids, 'y')),
    },
    {
      id: 'align-column',
      icon: AlignCenterVertical,
      ...arranging('Align in a column', 2, (sheet, ids) => aligned(sheet, ids, 'x')),
    },
    {
      id: 'space-across',
      icon: AlignHorizontalDistributeCenter,
      ...arranging('Space evenly across', 3, (sheet, ids) => distributed(sheet, ids, 'x')),
    },
    {
      id: 'space-down',
      icon: AlignVerticalDistributeCenter,
      ...arranging('Space evenly down', 3, (sheet, ids) => distributed(sheet, ids, 'y')),
    },
  ]),
  ...inMenu({ menu: 'Arrange', group: 3 }, [
    {
      id: 'tidy',
      title: 'Tidy the layout',
      keys: ['Alt+T'],
      edits: true,
      enabled: () => currentSheet().parts.length > 0,
      run: tidy,
    },
    {
      id: 'snap',
      title: 'Snap to the grid',
      checked: () => usePreferences.getState().snap,
      run: () => prefer({ snap: !usePreferences.getState().snap }),
    },
  ]),
  ...inMenu({ menu: 'Arrange', group: 4, contextual: true }, [
    {
      id: 'group',
      title: 'Make a subcircuit',
      icon: Group,
      keys: ['Mod+G'],
      edits: true,
      enabled: () => selectedParts().some((part) => !isPort(part)),
      run: makeSubcircuit,
    },
    {
      id: 'enter',
      title: 'Enter the subcircuit',
      keys: ['Enter'],
      enabled: isInstanceSelected,
      run: enterSelected,
    },
    {
      id: 'leave',
      title: 'Leave the subcircuit',
      keys: ['Escape'],
      enabled: () => useView.getState().path.length > 0,
      run: leave,
    },
  ]),
  ...ARROWS.flatMap(({ key, side, word }): Command[] => [
    { id: `move-${side}`, title: `Move ${word}`, keys: [key], run: () => nudge(side, 1) },
    {
      id: `stride-${side}`,
      title: `Move further ${word}`,
      keys: [`Shift+${key}`],
      run: () => nudge(side, 5),
    },
  ]),
];

// Copies and pastes through the system's clipboard, as JSON, so that it works between tabs.
import { type Diagram, FORMAT } from '../../document/diagram.ts';
import { clipOf, pasted } from '../../document/edits/clipping.ts';
import { without } from '../../document/edits/items.ts';
import { restore } from '../../document/restore.ts';
import { boundsOf, centreOf, GRID, type Point, snap } from '../../drawing/geometry.ts';
import { parseJson } from '../../formats/json.ts';
import { InputError, messageOf } from '../../language/errors.ts';
import { isTyping } from '../commands/shortcuts.ts';
import { toast } from '../components/toast.tsx';
import { currentDiagram, replaceDiagram, useDocument } from '../state/document.ts';
import { useLayout } from '../state/layout.ts';
import { changeSheet, currentSheet, revealHere, useView } from '../state/view.ts';
import { pointerOrCentre } from './adding.ts';

const STAGGER = { x: 2 * GRID, y: 4 * GRID };

function selectedClip(): Diagram {
  return clipOf(currentDiagram(), currentSheet(), useView.getState().selection);
}

export function canCopy(): boolean {
  const { selection } = useView.getState();
  const { parts, notes } = currentSheet();
  return [parts, notes].some((items) => items.some(({ id }) => selection.has(id)));
}

export function deleteSelection(label = 'Delete'): void {
  changeSheet(label, (sheet) => without(sheet, useView.getState().selection));
}

export function duplicate(): void {
  insert('Duplicate', selectedClip(), STAGGER);
}

export async function copy(): Promise<void> {
  await clipboard().writeText(JSON.stringify(selectedClip()));
}

export async function paste(): Promise<void> {
  pasteText(await clipboard().readText());
}

function clipboard(): Clipboard {
  if (!navigator.clipboard)
    throw new InputError('Here the browser opens the clipboard only to the keys for cut, copy and paste.');
  return navigator.clipboard;
}

function pasteText(text: string): void {
  if (!text.includes(`"${FORMAT}"`)) throw new InputError('The clipboard holds no parts of a diagram.');
  const clip = restore(parseJson('The clipboard', text));
  const [{ parts, notes }] = clip.sheets;
  const [from, to] = [centreOf(boundsOf([...parts, ...notes])), pointerOrCentre()];
  insert('Paste', clip, { x: snap(to.x - from.x), y: snap(to.y - from.y) });
}

/** Steps aside rather than hide a part exactly under its copy. */
function insert(label: string, clip: Diagram, wanted: Point): void {
  const sheet = currentSheet();
  const taken = new Set([...sheet.parts, ...sheet.notes].map(({ x, y }) => `${x} ${y}`));
  const items = [...clip.sheets[0].parts, ...clip.sheets[0].notes];
  const by = { ...wanted };
  while (items.some(({ x, y }) => taken.has(`${x + by.x} ${y + by.y}`)))
    Object.assign(by, { x: by.x + STAGGER.x, y: by.y + STAGGER.y });
  const { diagram, ids } = pasted(currentDiagram(), sheet, clip, by);
  replaceDiagram(label, diagram);
  revealHere(ids);
}

/** The keys arrive as the browser's own events, which need no permission. */
export function listenToClipboard(): void {
  for (const type of ['copy', 'cut', 'paste'] as const) {
    document.addEventListener(type, (event) => {
      const { dialog, view } = useLayout.getState();
      if (event.defaultPrevented || isTyping(event) || dialog || view || !event.clipboardData) return;
      try {
        if (transfer(type, event.clipboardData)) event.preventDefault();
      } catch (error) {
        toast(messageOf(error), 'error');
      }
    });
  }
}

function transfer(type: 'copy' | 'cut' | 'paste', data: DataTransfer): boolean {
  if (type === 'paste') {
    if (!useDocument.getState().readOnly) pasteText(data.getData('text/plain'));
    return true;
  }
  const textIsChosen = !getSelection()?.isCollapsed && !document.activeElement?.matches('.canvas');
  if (textIsChosen || !canCopy()) return false;
  data.setData('text/plain', JSON.stringify(selectedClip()));
  if (type === 'cut') deleteSelection('Cut');
  return true;
}

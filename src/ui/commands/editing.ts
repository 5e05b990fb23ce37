// The commands of the Edit menu.
import { Redo2, Trash2, Undo2 } from 'lucide-react';
import { idsOn } from '../../document/edits/items.ts';
import { addNote, askForPart, naturalPlacement } from '../actions/adding.ts';
import { canCopy, copy, deleteSelection, duplicate, paste } from '../actions/clipboard.ts';
import { selectNext, selectTowards } from '../actions/walking.ts';
import { focusInspector } from '../inspector/focus.ts';
import { redo, undo, useDocument } from '../state/document.ts';
import { showDialog } from '../state/layout.ts';
import { currentSheet, currentSubject, hasSelection, select } from '../state/view.ts';
import { ARROWS, type Command, inMenu } from './command.ts';

async function cut(): Promise<void> {
  await copy();
  deleteSelection('Cut');
}

function addNoteAndWrite(): void {
  addNote();
  focusInspector();
}

export const EDIT_COMMANDS: readonly Command[] = [
  ...inMenu({ menu: 'Edit', group: -5, edits: true }, [
    {
      id: 'undo',
      title: 'Undo',
      icon: Undo2,
      keys: ['Mod+Z'],
      enabled: () => useDocument.getState().past.length > 0,
      run: undo,
    },
    {
      id: 'redo',
      title: 'Redo',
      icon: Redo2,
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      enabled: () => useDocument.getState().future.length > 0,
      run: redo,
    },
  ]),
  ...inMenu({ menu: 'Edit', group: -4, edits: true, contextual: true }, [
    { id: 'cut', title: 'Cut', keys: ['Mod+X'], native: true, enabled: canCopy, run: cut },
    { id: 'copy', title: 'Copy', keys: ['Mod+C'], native: true, edits: false, enabled: canCopy, run: copy },
    { id: 'paste', title: 'Paste', keys: ['Mod+V'], native: true, run: paste },
    { id: 'duplicate', title: 'Duplicate', keys: ['Mod+D'], enabled: canCopy, run: duplicate },
    {
      id: 'delete',
      title: 'Delete',
      icon: Trash2,
      keys: ['Delete', 'Backspace'],
      enabled: hasSelection,
      run: () => deleteSelection(),
    },
  ]),
  ...inMenu({ menu: 'Edit', group: -3, edits: true, contextual: true }, [
    { id: 'add-part', title: 'Add a part…', keys: ['/'], run: () => askForPart(naturalPlacement()) },
    {
      id: 'connect',
      title: 'Connect…',
      keys: ['>'],
      enabled: () => currentSubject().kind === 'part',
      run: () => showDialog('connect'),
    },
    { id: 'add-note', title: 'Add a note', keys: ['Alt+N'], run: addNoteAndWrite },
  ]),
  ...inMenu({ menu: 'Edit', group: -2 }, [
    { id: 'find', title: 'Find by name…', keys: ['Mod+F'], run: () => showDialog('find') },
    { id: 'select-all', title: 'Select all', keys: ['Mod+A'], run: () => select(idsOn(currentSheet())) },
    {
      id: 'select-none',
      title: 'Select nothing',
      keys: ['Escape'],
      enabled: hasSelection,
      run: () => select([]),
    },
    { id: 'settings', title: 'Go to the settings', keys: ['F2'], run: focusInspector },
  ]),
  { id: 'select-next', title: 'Select the next item', keys: [']'], run: () => selectNext(1) },
  { id: 'select-previous', title: 'Select the previous item', keys: ['['], run: () => selectNext(-1) },
  ...ARROWS.flatMap(({ key, side, word }): Command[] => [
    {
      id: `select-${side}`,
      title: `Select the next part ${word}`,
      keys: [`Alt+${key}`],
      run: () => selectTowards(side, false),
    },
    {
      id: `extend-${side}`,
      title: `Extend the selection ${word}`,
      keys: [`Alt+Shift+${key}`],
      run: () => selectTowards(side, true),
    },
  ]),
];

// The commands of the Edit menu.
import { Redo2, Undo2 } from 'lucide-react';
import { redo, undo, useDocument } from '../state/document.ts';
import type { Command } from './command.ts';

export const EDIT_COMMANDS: readonly Command[] = [
  {
    id: 'undo',
    title: 'Undo',
    icon: Undo2,
    menu: 'Edit',
    group: -3,
    keys: ['Mod+Z'],
    edits: true,
    enabled: () => useDocument.getState().past.length > 0,
    run: undo,
  },
  {
    id: 'redo',
    title: 'Redo',
    icon: Redo2,
    menu: 'Edit',
    group: -3,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    edits: true,
    enabled: () => useDocument.getState().future.length > 0,
    run: redo,
  },
];

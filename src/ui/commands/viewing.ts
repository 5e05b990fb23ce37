// The commands of the View and Help menus.
import { Maximize, SquareChevronRight } from 'lucide-react';
import { showDialog } from '../state/layout.ts';
import { type Preferences, prefer, usePreferences } from '../state/preferences.ts';
import { fitToView } from '../state/view.ts';
import type { Command } from './command.ts';

function themeCommand(theme: Preferences['theme'], title: string): Command {
  return {
    id: `theme-${theme}`,
    title,
    menu: 'View',
    submenu: 'Theme',
    group: 1,
    checked: () => usePreferences.getState().theme === theme,
    run: () => prefer({ theme }),
  };
}

export const VIEW_COMMANDS: readonly Command[] = [
  { id: 'fit', title: 'Fit to view', icon: Maximize, menu: 'View', group: -2, keys: ['0'], run: fitToView },
  themeCommand('system', 'Follow the system'),
  themeCommand('light', 'Light'),
  themeCommand('dark', 'Dark'),
  {
    id: 'commands',
    title: 'All commands…',
    icon: SquareChevronRight,
    menu: 'Help',
    group: -1,
    keys: ['Mod+K', 'F1'],
    global: true,
    run: () => showDialog('commands'),
  },
];

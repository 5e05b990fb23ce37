// The commands of the View and Help menus.
import { Maximize, Menu, Minus, Plus } from 'lucide-react';
import { showDialog } from '../state/layout.ts';
import { type Preferences, prefer, usePreferences } from '../state/preferences.ts';
import { fitToView, setViewport, useView } from '../state/view.ts';
import { type Command, inMenu } from './command.ts';

const ZOOM_STEP = 1.25;

function zoomTo(wanted: (zoom: number) => number): void {
  const { viewport } = useView.getState();
  setViewport({ ...viewport, zoom: wanted(viewport.zoom) });
}

function themeCommand(theme: Preferences['theme'], title: string): Command {
  return {
    id: `theme-${theme}`,
    title,
    submenu: 'Theme',
    checked: () => usePreferences.getState().theme === theme,
    run: () => prefer({ theme }),
  };
}

export const VIEW_COMMANDS: readonly Command[] = [
  ...inMenu({ menu: 'View', group: -2 }, [
    { id: 'fit', title: 'Fit to view', icon: Maximize, keys: ['0'], run: fitToView },
    {
      id: 'zoom-in',
      title: 'Zoom in',
      icon: Plus,
      keys: ['+', '='],
      run: () => zoomTo((zoom) => zoom * ZOOM_STEP),
    },
    {
      id: 'zoom-out',
      title: 'Zoom out',
      icon: Minus,
      keys: ['-'],
      run: () => zoomTo((zoom) => zoom / ZOOM_STEP),
    },
    { id: 'actual-size', title: 'Actual size', keys: ['1'], run: () => zoomTo(() => 1) },
  ]),
  ...inMenu({ menu: 'View', group: -1 }, [
    {
      id: 'minimap',
      title: 'Minimap',
      checked: () => usePreferences.getState().minimap,
      run: () => prefer({ minimap: !usePreferences.getState().minimap }),
    },
    themeCommand('system', 'Follow the system'),
    themeCommand('light', 'Light'),
    themeCommand('dark', 'Dark'),
  ]),
  ...inMenu({ menu: 'Help', group: -1 }, [
    {
      id: 'commands',
      title: 'All commands…',
      icon: Menu,
      keys: ['Mod+K', 'F1'],
      global: true,
      run: () => showDialog('commands'),
    },
    { id: 'shortcuts', title: 'Keys and gestures', keys: ['?'], run: () => showDialog('shortcuts') },
  ]),
];

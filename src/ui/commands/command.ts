// One record for each thing that a user can do. Menus, shortcuts, buttons and the palette all read these.
import type { LucideIcon } from 'lucide-react';

export const MENUS = ['File', 'Edit', 'Arrange', 'View', 'Simulate', 'Analyse', 'Tools', 'Help'] as const;

export type MenuName = (typeof MENUS)[number];

export interface Command {
  readonly id: string;
  readonly title: string;
  readonly icon?: LucideIcon;
  /** Without a menu it is still in the command palette. */
  readonly menu?: MenuName;
  /** Such as `Export` or `Examples`. */
  readonly submenu?: string;
  /** A menu lists its groups in rising order, with a line between them. The default is 0. */
  readonly group?: number;
  /**
   * Such as `Mod+Shift+S`, `F8` or `.`, where `Mod` is Ctrl or ⌘. The first is shown. Bare letters are kept
   * for typing a part's name, and while a text field has the focus only `global` commands get their keys.
   */
  readonly keys?: readonly string[];
  readonly global?: boolean;
  /** Set if its keys reach the page as the browser's own events, as those of the clipboard do. */
  readonly native?: boolean;
  /** Set to offer it on a right click. With the key `Enter`, it also answers a double click on the selection. */
  readonly contextual?: boolean;
  /** Set if it changes the diagram, so that it is off in read-only mode. */
  readonly edits?: boolean;
  /** These two may read any store made by `createStore`. */
  enabled?(): boolean;
  checked?(): boolean;
  /** What it throws is shown as a toast. */
  run(): unknown;
}

/** Commands that share their place in a menu. */
export function inMenu(shared: Partial<Command>, commands: readonly Command[]): Command[] {
  return commands.map((command) => ({ ...shared, ...command }));
}

export const ARROWS = [
  { key: 'ArrowLeft', side: 'left', word: 'left' },
  { key: 'ArrowRight', side: 'right', word: 'right' },
  { key: 'ArrowUp', side: 'top', word: 'up' },
  { key: 'ArrowDown', side: 'bottom', word: 'down' },
] as const;

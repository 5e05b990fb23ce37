// Finds any command by its name.
import type { ReactNode } from 'react';
import { type Command, MENUS } from '../commands/command.ts';
import { showKeys } from '../commands/shortcuts.ts';
import { allCommands, isEnabled, runCommand } from '../commands/table.ts';
import { Picker } from '../components/picker.tsx';

function titleOf({ submenu, title }: Command): string {
  return submenu && !title.startsWith(submenu) ? `${submenu}: ${title}` : title;
}

/** In the order of the menus, for which this list stands in on a phone. */
function rank({ menu }: Command): number {
  return menu ? MENUS.indexOf(menu) : MENUS.length;
}

export function CommandPalette(): ReactNode {
  const items = allCommands()
    .filter((command) => command.id !== 'commands' && isEnabled(command))
    .toSorted((a, b) => rank(a) - rank(b) || (a.group ?? 0) - (b.group ?? 0))
    .map((command) => ({
      title: titleOf(command),
      detail: command.keys && showKeys(command.keys[0]),
      pick: () => runCommand(command),
    }));
  return <Picker label="Type a command" items={items} />;
}

// Finds any command by its name.
import type { ReactNode } from 'react';
import { showKeys } from '../commands/shortcuts.ts';
import { allCommands, isEnabled, runCommand } from '../commands/table.ts';
import { Picker } from '../components/picker.tsx';

export function CommandPalette(): ReactNode {
  const items = allCommands()
    .filter((command) => command.id !== 'commands' && isEnabled(command))
    .toSorted((a, b) => Number(!a.menu) - Number(!b.menu))
    .map((command) => ({
      title: command.submenu ? `${command.submenu}: ${command.title}` : command.title,
      detail: command.keys && showKeys(command.keys[0]),
      pick: () => runCommand(command),
    }));
  return <Picker label="Type a command" items={items} />;
}

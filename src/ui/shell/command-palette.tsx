// Finds any command by its name.
import type { ReactNode } from 'react';
import { showKeys } from '../commands/shortcuts.ts';
import { allCommands, isEnabled, runCommand } from '../commands/table.ts';
import { Dialog } from '../components/dialog.tsx';
import { Picker } from '../components/picker.tsx';
import { closeDialog } from '../state/layout.ts';

export function CommandPalette(): ReactNode {
  const items = allCommands()
    .filter((command) => command.id !== 'commands' && isEnabled(command))
    .map((command) => ({
      title: command.submenu ? `${command.submenu}: ${command.title}` : command.title,
      detail: command.keys && showKeys(command.keys[0]),
      pick(): void {
        closeDialog();
        void runCommand(command);
      },
    }));
  return (
    <Dialog title="Commands" size="bare">
      <Picker label="Type a command" items={items} />
    </Dialog>
  );
}

// The command table: every feature's commands, and the one way to run them.
import { useSyncExternalStore } from 'react';
import { messageOf } from '../../language/errors.ts';
import { toast } from '../components/toast.tsx';
import { contributions } from '../registry.ts';
import { useDocument } from '../state/document.ts';
import { subscribeToStores } from '../state/store.ts';
import type { Command } from './command.ts';

export function allCommands(): Command[] {
  return contributions(({ commands }) => (typeof commands === 'function' ? commands() : commands));
}

export function commandNamed(id: string): Command {
  const command = allCommands().find((candidate) => candidate.id === id);
  if (!command) throw new Error(`There is no command "${id}".`);
  return command;
}

export function isEnabled(command: Command): boolean {
  return !(command.edits && useDocument.getState().readOnly) && (command.enabled?.() ?? true);
}

export async function runCommand(wanted: Command | string): Promise<void> {
  try {
    const command = typeof wanted === 'string' ? commandNamed(wanted) : wanted;
    if (isEnabled(command)) await command.run();
  } catch (error) {
    toast(messageOf(error), 'error');
  }
}

export function useCommandState(command: Command): { enabled: boolean; checked?: boolean } {
  return {
    enabled: useSyncExternalStore(subscribeToStores, () => isEnabled(command)),
    checked: useSyncExternalStore(subscribeToStores, () => command.checked?.()),
  };
}

// Turns key presses into commands, and writes shortcuts in the platform's way.
import type { Command } from './command.ts';
import { allCommands, commandNamed, isEnabled, runCommand } from './table.ts';

const APPLE = /Mac|iPhone|iPad/.test(navigator.platform);
const SIGNS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  ...(APPLE ? { Mod: '⌘', Alt: '⌥', Shift: '⇧' } : { Mod: 'Ctrl' }),
};
const TEXT_FIELDS =
  'textarea, select, [contenteditable="true"], input:not([type="checkbox"], [type="range"])';
const CONTROLS =
  'button, a, input, summary, [role="tab"], [role="tabpanel"], [role="separator"], [role="slider"]';
/** The keys that a focused button, slider or tab needs for itself. */
const CONTROL_KEYS = /^(Shift\+)?(Enter|Space|Home|End|Page\w+|Arrow\w+)$/;

export function showKeys(keys: string): string {
  return keys
    .split(/\+(?!$)/)
    .map((key) => SIGNS[key] ?? key)
    .join(APPLE ? '' : '+');
}

export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.closest(TEXT_FIELDS) !== null;
}

/** Runs the command that a key press stands for, if there is one. */
export function dispatchShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || document.querySelector('dialog[open], [role="menu"]'))
    return;
  const keys = keysOf(event);
  const target = event.target as HTMLElement;
  if (CONTROL_KEYS.test(keys) && target.closest(CONTROLS)) return;
  const typing = isTyping(event);
  const command = commandFor(keys, typing);
  if (command) {
    event.preventDefault();
    // A field commits when it loses the focus, and the command should see what was typed.
    if (typing) target.blur();
    void runCommand(command);
  } else if (!typing && /^(Shift\+)?\p{L}$/u.test(keys)) {
    // The letter goes on to the search box that this opens.
    void runCommand('add-part');
  }
}

/** Does what the keys would do on the canvas. */
export function pressKeys(keys: string): void {
  const command = commandFor(keys, false);
  if (command) void runCommand(command);
}

function commandFor(keys: string, typing: boolean): Command | undefined {
  const bound = allCommands().filter(
    (command) => command.keys?.includes(keys) && !command.native && (command.global || !typing),
  );
  // Where no command opens the selection, Enter goes to its settings.
  return bound.find(isEnabled) ?? (keys === 'Enter' && !typing ? commandNamed('settings') : undefined);
}

function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Alt, some keyboards type another character, so the key's place names it.
  const typed = altKey && /^Key/.test(code) ? code.slice(3) : key === ' ' ? 'Space' : key;
  const isSign = typed.length === 1 && !/\p{L}/u.test(typed);
  const name = typed.length === 1 ? typed.toUpperCase() : typed;
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && !isSign && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

// Turns key presses into commands, and writes shortcuts in the platform's way.
import { allCommands, isEnabled, runCommand } from './table.ts';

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
const CONTROLS = 'button, a, input, summary, [role="tab"], [role="separator"], [role="slider"]';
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
  if (event.defaultPrevented || event.isComposing || document.querySelector('dialog[open]')) return;
  const keys = keysOf(event);
  if (CONTROL_KEYS.test(keys) && event.target instanceof Element && event.target.closest(CONTROLS)) return;
  const typing = isTyping(event);
  const command = allCommands().find(
    (candidate) => candidate.keys?.includes(keys) && (candidate.global || !typing) && isEnabled(candidate),
  );
  if (!command) return;
  event.preventDefault();
  // A field commits when it loses the focus, and the command should see what was typed.
  if (typing) (event.target as HTMLElement).blur();
  void runCommand(command);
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

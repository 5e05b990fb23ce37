// A list of commands that drops down, with groups, submenus and arrow keys.
import { Check, ChevronRight } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Command } from '../commands/command.ts';
import { showKeys } from '../commands/shortcuts.ts';
import { runCommand, useCommandState } from '../commands/table.ts';

const MARGIN = 8;

export interface MenuProps {
  readonly label: string;
  readonly commands: readonly Command[];
  /** Its top left corner on the screen, as far as it fits there. */
  readonly at: { readonly x: number; readonly y: number };
  /** Set for a submenu. */
  onBack?(): void;
  onClose(): void;
}

export function Menu({ label, commands, at, onBack, onClose }: MenuProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState<{ submenu: string; opener: HTMLElement }>();
  useLayoutEffect(() => {
    const menu = ref.current as HTMLElement;
    menu.style.left = `${Math.max(0, Math.min(at.x, innerWidth - menu.offsetWidth - MARGIN))}px`;
    menu.style.top = `${Math.max(0, Math.min(at.y, innerHeight - menu.offsetHeight - MARGIN))}px`;
    itemsOf(menu)[0]?.focus();
  }, [at.x, at.y]);

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const items = itemsOf(event.currentTarget);
    const index = items.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (index + 1) % items.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) items.at(next)?.focus();
    else if (event.key === 'ArrowRight' && items[index]?.ariaHasPopup) items[index].click();
    else if (onBack && (event.key === 'ArrowLeft' || event.key === 'Escape')) onBack();
    else if (event.key === 'Escape' || event.key === 'Tab') onClose();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const submenuEntry = (submenu: string): ReactNode => {
    const show = ({ currentTarget }: { currentTarget: HTMLElement }): void =>
      setOpen({ submenu, opener: currentTarget });
    const corner = open?.submenu === submenu && open.opener.getBoundingClientRect();
    const back = (): void => {
      open?.opener.focus();
      setOpen(undefined);
    };
    return (
      <>
        <button
          type="button"
          role="menuitem"
          tabIndex={-1}
          aria-haspopup="menu"
          aria-expanded={!!corner}
          onClick={show}
          onMouseEnter={show}
        >
          <span className="tick" />
          <span className="title">{submenu}</span>
          <ChevronRight size={14} aria-hidden />
        </button>
        {corner && (
          <Menu
            label={submenu}
            commands={commands.filter((command) => command.submenu === submenu)}
            at={{ x: corner.right, y: corner.top - 5 }}
            onBack={back}
            onClose={onClose}
          />
        )}
      </>
    );
  };

  const submenuOf = (command: Command): string | undefined => (onBack ? undefined : command.submenu);
  const entries = commands
    .toSorted((a, b) => (a.group ?? 0) - (b.group ?? 0))
    .filter(
      (command, index, all) =>
        !submenuOf(command) || all.findIndex(({ submenu }) => submenu === command.submenu) === index,
    );
  return (
    <div ref={ref} role="menu" aria-label={label} className="menu" tabIndex={-1} onKeyDown={onKeyDown}>
      {entries.map((command, index) => (
        <Fragment key={command.id}>
          {index > 0 && (command.group ?? 0) !== (entries[index - 1].group ?? 0) && <hr />}
          {submenuOf(command) ? (
            submenuEntry(command.submenu as string)
          ) : (
            <MenuItem command={command} onPoint={() => setOpen(undefined)} onClose={onClose} />
          )}
        </Fragment>
      ))}
    </div>
  );
}

function MenuItem({
  command,
  onPoint,
  onClose,
}: {
  command: Command;
  onPoint(): void;
  onClose(): void;
}): ReactNode {
  const { enabled, checked } = useCommandState(command);
  const role =
    checked === undefined ? { role: 'menuitem' } : { role: 'menuitemcheckbox', 'aria-checked': checked };
  return (
    <button
      type="button"
      {...role}
      tabIndex={-1}
      aria-disabled={!enabled}
      onMouseEnter={({ currentTarget }) => {
        currentTarget.focus();
        onPoint();
      }}
      onClick={() => {
        if (!enabled) return;
        onClose();
        void runCommand(command);
      }}
    >
      <span className="tick">{checked && <Check size={14} aria-hidden />}</span>
      <span className="title">{command.title}</span>
      {command.keys && <kbd aria-hidden>{showKeys(command.keys[0])}</kbd>}
    </button>
  );
}

function itemsOf(menu: HTMLElement): HTMLElement[] {
  return [...menu.querySelectorAll<HTMLElement>(':scope > button')];
}

// The menus, filled from the command table.
import { Fragment, type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { MENUS, type MenuName } from '../commands/command.ts';
import { allCommands } from '../commands/table.ts';
import { usePressOutside } from '../components/outside.ts';
import { Menu } from './menu.tsx';

export function MenuBar(): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState<MenuName>();
  usePressOutside(ref, () => setOpen(undefined));
  const commands = allCommands();
  const names = MENUS.filter((name) => commands.some(({ menu }) => menu === name));
  const opener = (name: MenuName): HTMLElement =>
    ref.current?.querySelector(`[data-menu="${name}"]`) as HTMLElement;

  const onKeyDown = (event: KeyboardEvent): void => {
    const current = open ?? ((event.target as HTMLElement).dataset.menu as MenuName);
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowDown: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const next = names[(names.indexOf(current) + step + names.length) % names.length];
    opener(next).focus();
    if (open || step === 0) setOpen(next);
  };

  const dropDown = (name: MenuName): ReactNode => {
    const { left, bottom } = opener(name).getBoundingClientRect();
    const close = (): void => {
      setOpen(undefined);
      // Back on the canvas, the keys act on the selection again.
      (document.querySelector<HTMLElement>('.canvas') ?? opener(name)).focus();
    };
    return (
      <Menu
        label={name}
        commands={commands.filter(({ menu }) => menu === name)}
        at={{ x: left, y: bottom + 2 }}
        onClose={close}
      />
    );
  };

  return (
    <div ref={ref} role="menubar" aria-label="Menus" className="menu-bar" onKeyDown={onKeyDown}>
      {names.map((name, index) => (
        <Fragment key={name}>
          <button
            type="button"
            role="menuitem"
            className="button quiet"
            data-menu={name}
            tabIndex={index === 0 ? 0 : -1}
            aria-haspopup="menu"
            aria-expanded={open === name}
            onClick={() => setOpen(name)}
            onMouseEnter={() => open && setOpen(name)}
          >
            {name}
          </button>
          {open === name && dropDown(name)}
        </Fragment>
      ))}
    </div>
  );
}

// The commands for the selection, under the pointer.
import { type ReactNode, useRef } from 'react';
import type { Point } from '../../drawing/geometry.ts';
import { allCommands, isEnabled } from '../commands/table.ts';
import { usePressOutside } from '../components/outside.ts';
import { Menu } from '../shell/menu.tsx';
import { focusCanvas } from './scene.ts';

export function ContextMenu({ at, onClose }: { at: Point; onClose(): void }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  usePressOutside(ref, onClose);
  const close = (): void => {
    onClose();
    focusCanvas();
  };
  return (
    <div ref={ref}>
      <Menu
        label="Selection"
        commands={allCommands().filter((command) => command.contextual && isEnabled(command))}
        at={at}
        onClose={close}
      />
    </div>
  );
}

// Lists the gestures, and the keys of the command table.
import type { ReactNode } from 'react';
import { showKeys } from '../commands/shortcuts.ts';
import { allCommands } from '../commands/table.ts';
import { Dialog } from '../components/dialog.tsx';

const GESTURES = [
  ['Add a part after the selected one', 'Type its name'],
  ['Add a part at a point', 'Double-click'],
  ['Put a part on a wire', 'Drop it there'],
  ['Draw a wire', 'Drag from a port'],
  ['Adjust a wire', 'Drag a segment'],
  ['Select several', 'Drag a box, or Shift-click'],
  ['Pan', 'Scroll, or drag with the right button'],
  ['Zoom', `Pinch, or ${showKeys('Mod')} and scroll`],
  ['Move the selection', 'Arrows, with Shift further'],
  ['Select the next part that way', `${showKeys('Alt')} and arrows, with Shift adding`],
];

export function Shortcuts(): ReactNode {
  const keys = allCommands().flatMap(({ title, keys, menu }) =>
    keys && (menu || !keys[0].includes('Arrow')) ? [[title, showKeys(keys[0])]] : [],
  );
  return (
    <Dialog title="Keys and gestures" size="wide">
      <dl className="shortcuts">
        {[...GESTURES, ...keys].map(([action, means]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd className="muted">{means}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}

// The inspector's way into the workbench, with a controller's state diagram.
import type { ReactNode } from 'react';
import type { Place } from '../../../document/diagram.ts';
import type { Block } from '../../../machines/blocks.ts';
import { CommandButton } from '../../components/button.tsx';
import type { Subject } from '../../feature.ts';
import { Setting } from '../../inspector/setting.tsx';
import { settingsOf } from '../../inspector/shape.ts';
import { ACTION_NAMES, suits, TABLE_SETTINGS } from './actions.ts';
import { legibility, Picture } from './picture.tsx';

export default function WorkbenchSection({ subject }: { subject: Subject }): ReactNode {
  const { part, place } = subject as { part: Block; place: Place };
  return (
    <>
      {part.kind === 'controller' && part.rows.length > 0 && legibility(part) === 'clear' && (
        <Picture block={part} />
      )}
      {ACTION_NAMES.filter((action) => suits(action, part.kind)).map((action) => (
        <CommandButton key={action} command={`workbench-${action}`} />
      ))}
      {part.kind === 'controller' && (
        <details>
          <summary>State table and goals</summary>
          {TABLE_SETTINGS.map((key) => (
            <Setting key={key} part={part} place={place} path={[key]} shape={settingsOf('controller')[key]} />
          ))}
        </details>
      )}
    </>
  );
}

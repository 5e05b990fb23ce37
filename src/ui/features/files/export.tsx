// Exports the open diagram in one format, with that format's switches.
import { type ReactNode, useEffect, useState } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import type writeTask from '../../../../workers/tasks/write.ts';
import type { Format } from '../../../formats/format.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { CheckField, SelectField } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { download, fileName } from '../../download.ts';
import { useDocument } from '../../state/document.ts';
import { closeDialog } from '../../state/layout.ts';
import { createTask } from '../../state/task.ts';

const writing = createTask<string | Uint8Array>();

export function Export({ format }: { format: Format }): ReactNode {
  const diagram = useDocument((state) => state.diagram);
  const [extension, setExtension] = useState(format.extensions[0]);
  const [switches, setSwitches] = useState<readonly string[]>([]);
  useEffect(() => writing.reset, []);

  const write = async (): Promise<void> => {
    const name = fileName(diagram.title, extension);
    const input = { diagram, name, switches };
    const content = await writing.start((options) => pool.run<typeof writeTask>('write', input, options));
    if (content === undefined) return;
    download(name, content);
    closeDialog();
  };
  const names = format.extensions.map((value) => ({ value, label: fileName(diagram.title, value) }));
  const action = (
    <Button variant="primary" onClick={write}>
      Export
    </Button>
  );
  return (
    <Dialog title={`Export as ${format.title}`} actions={action}>
      <SelectField label="File" value={extension} options={names} onCommit={setExtension} />
      {Object.entries(format.switches ?? {}).map(([name, help]) => (
        <CheckField
          key={name}
          label={name}
          hint={help}
          value={switches.includes(name)}
          onCommit={(on) =>
            setSwitches(on ? [...switches, name] : switches.filter((other) => other !== name))
          }
        />
      ))}
      <TaskView task={writing}>{() => null}</TaskView>
    </Dialog>
  );
}

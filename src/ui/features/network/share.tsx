// Shares the lab's network, as it is or as a task.
import type { ReactNode } from 'react';
import { networkLink } from '../../../formats/network/file.ts';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { showDialog } from '../../state/layout.ts';
import { Copyable } from '../links/share.tsx';
import { documentOf, useLab } from './state.ts';

export default function ShareNetwork(): ReactNode {
  const link = networkLink(location.origin + location.pathname, documentOf(useLab()));
  return (
    <Dialog
      title="Share a link"
      actions={<Button onClick={() => showDialog('write-task')}>Make it a task…</Button>}
    >
      <Copyable
        label="Link"
        text={link}
        hint="It holds the network and your picture of it. Whoever opens it gets a check of their own."
      />
    </Dialog>
  );
}

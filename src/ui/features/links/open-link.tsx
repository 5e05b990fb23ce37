// Opens a pasted link, which may have been made on another site.
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { Field } from '../../components/field.tsx';
import { closeDialog } from '../../state/layout.ts';

export default function OpenLink(): ReactNode {
  const [link, setLink] = useState('');
  const fragment = /#(.+)/.exec(link.replace(/\s/g, ''))?.[1];
  const open = (): void => {
    if (fragment === undefined) return;
    closeDialog();
    // Every kind of link is opened from the address.
    location.hash = fragment;
  };
  const error =
    link !== '' && fragment === undefined ? 'A Garland link has a "#" with the diagram after it.' : undefined;
  const action = (
    <Button variant="primary" disabled={fragment === undefined} onClick={open}>
      Open
    </Button>
  );
  return (
    <Dialog title="Open a link" actions={action}>
      <Field label="Link" error={error}>
        {(id) => (
          <input
            id={id}
            value={link}
            onChange={({ target }) => setLink(target.value)}
            onKeyUp={({ key }) => key === 'Enter' && open()}
          />
        )}
      </Field>
    </Dialog>
  );
}

// The diagram's packet types and functions, edited in a side panel.
import { Braces } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { CommandButton } from '../../components/button.tsx';
import type { Feature } from '../../feature.ts';
import { useDocument } from '../../state/document.ts';
import { showSidePanel, useLayout } from '../../state/layout.ts';

const ID = 'types';
const TITLE = 'Types and functions';

const isOpen = (): boolean => useLayout.getState().sidePanel === ID;

function Summary(): ReactNode {
  const count = useDocument(({ diagram }) => diagram.definitions.length);
  return (
    <CommandButton command={ID}>
      {count > 0 ? `Definitions (${count})` : 'Define a packet type'}
    </CommandButton>
  );
}

const types: Feature = {
  commands: [
    {
      id: ID,
      title: TITLE,
      icon: Braces,
      menu: 'Edit',
      group: 9,
      checked: isOpen,
      run: () => showSidePanel(isOpen() ? undefined : ID),
    },
  ],
  sidePanels: [{ id: ID, title: TITLE, Component: lazy(() => import('./definitions.tsx')) }],
  inspector: [
    {
      title: TITLE,
      applies: (subject) =>
        subject.kind === 'diagram' || (subject.kind === 'part' && subject.part.kind === 'source'),
      Component: Summary,
    },
  ],
};

export default types;

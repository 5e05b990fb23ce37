// State machines as state diagrams: a preview in the inspector, and an editor in a tab.
import { lazy } from 'react';
import type { Feature, Subject } from '../../feature.ts';
import { showTab } from '../../state/layout.ts';
import { currentSubject } from '../../state/view.ts';

const ID = 'state-diagram';
const TITLE = 'State diagram';

function isMachine(subject: Subject): boolean {
  return subject.kind === 'part' && subject.part.kind === 'machine';
}

const stateDiagram: Feature = {
  order: 20,
  commands: [
    {
      id: ID,
      title: 'Open the state diagram',
      menu: 'View',
      group: 9,
      keys: ['Enter'],
      contextual: true,
      enabled: () => isMachine(currentSubject()),
      run: () => showTab(ID),
    },
  ],
  tabs: [{ id: ID, title: TITLE, Component: lazy(() => import('./tab.tsx')) }],
  dialogs: { [ID]: lazy(async () => ({ default: (await import('./tab.tsx')).Enlarged })) },
  inspector: [
    {
      title: TITLE,
      applies: isMachine,
      Component: lazy(() => import('./preview.tsx')),
      replaces: ['states', 'transitions'],
    },
  ],
};

export default stateDiagram;

// The state-machine workbench: a view of its own, reached from the Tools menu and from a block's inspector.
import { lazy } from 'react';
import type { PartKind } from '../../../document/diagram.ts';
import type { Feature, Subject } from '../../feature.ts';
import { showView } from '../../state/layout.ts';
import { currentSheet, currentSubject } from '../../state/view.ts';
import { ACTION_NAMES, ACTIONS, type ActionName, TABLE_SETTINGS, useBench } from './actions.ts';

const Section = lazy(() => import('./section.tsx'));

function isA(kind: PartKind): (subject: Subject) => boolean {
  return (subject) => subject.kind === 'part' && subject.part.kind === kind;
}

function open(action: ActionName): void {
  const subject = currentSubject();
  useBench.setState({
    action,
    ref: subject.kind === 'part' ? { sheet: currentSheet().id, id: subject.part.id } : undefined,
  });
  showView('workbench');
}

const workbench: Feature = {
  order: 30,
  commands: ACTION_NAMES.map((action) => ({
    id: `workbench-${action}`,
    title: `${ACTIONS[action].title}…`,
    menu: 'Tools',
    submenu: 'State machines',
    run: () => open(action),
  })),
  views: [
    { id: 'workbench', title: 'State-machine workbench', Component: lazy(() => import('./workbench.tsx')) },
  ],
  inspector: [
    { title: 'Workbench', applies: isA('machine'), Component: Section },
    { title: 'Workbench', applies: isA('controller'), Component: Section, replaces: TABLE_SETTINGS },
  ],
};

export default workbench;

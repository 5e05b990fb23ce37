// Lessons and teachers' tasks, in a panel beside the diagram or the network.
import { GraduationCap } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';
import { showDialog, showSidePanel } from '../../state/layout.ts';
import { EMBEDDED } from '../embed/embedded.ts';
import { receiveDocuments } from '../network/receiving.ts';
import { storedTask } from './stored-task.ts';

const lessons: Feature = {
  commands: [
    {
      id: 'lessons',
      title: 'Lessons',
      icon: GraduationCap,
      menu: 'Help',
      run: () => showSidePanel('lessons'),
    },
    { id: 'write-task', title: 'Write a task…', menu: 'Tools', run: () => showDialog('write-task') },
  ],
  sidePanels: [{ id: 'lessons', title: 'Lessons', Component: lazy(() => import('./panel.tsx')) }],
  dialogs: { 'write-task': lazy(() => import('./writing.tsx')) },
  async start(): Promise<void> {
    const unfinished = !EMBEDDED && location.hash === '' && storedTask.read();
    if (unfinished) (await import('./state.ts')).resumeTask(unfinished);
    await receiveDocuments('task', () => import('./state.ts'));
  },
};

export default lessons;

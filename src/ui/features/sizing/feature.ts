// The smallest queues that work, and repairs for a deadlock.
import { Ruler, Wrench } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';
import { currentReport } from '../../state/verdict.ts';

const sizing: Feature = {
  commands: [
    {
      id: 'size-queues',
      title: 'Find the smallest queues',
      icon: Ruler,
      menu: 'Analyse',
      group: 3,
      run: async () => (await import('./searches.ts')).findSizes(),
    },
    {
      id: 'repair',
      title: 'Repair the deadlock',
      icon: Wrench,
      menu: 'Analyse',
      group: 3,
      enabled: () => currentReport()?.verdict === 'deadlock',
      run: async () => (await import('./searches.ts')).findRepairs(),
    },
  ],
  tabs: [{ id: 'sizing', title: 'Sizing', Component: lazy(() => import('./panel.tsx')) }],
};

export default sizing;

// Two versions of a diagram side by side, with what changed and both verdicts.
import { GitCompare } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';
import { showView } from '../../state/layout.ts';

const compare: Feature = {
  commands: [
    {
      id: 'compare',
      title: 'Compare…',
      icon: GitCompare,
      menu: 'File',
      group: 3,
      run: () => showView('compare'),
    },
  ],
  views: [{ id: 'compare', title: 'Compare', Component: lazy(() => import('./compare.tsx')) }],
};

export default compare;

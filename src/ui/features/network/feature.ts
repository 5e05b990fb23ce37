// The network lab: a view of its own, which links and files can open.
import { Grid3x3 } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';
import { showView } from '../../state/layout.ts';
import { receiveDocuments } from './receiving.ts';

const network: Feature = {
  commands: [
    { id: 'network-lab', title: 'Network lab', icon: Grid3x3, menu: 'Tools', run: () => showView('network') },
  ],
  views: [{ id: 'network', title: 'Network lab', Component: lazy(() => import('./lab.tsx')) }],
  dialogs: { 'share-network': lazy(() => import('./share.tsx')) },
  start: () => receiveDocuments('network', () => import('./opening.ts')),
};

export default network;

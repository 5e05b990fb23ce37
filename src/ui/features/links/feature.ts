// Review links: making one, and opening the one in the page's address.
import { Link } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';
import { showDialog } from '../../state/layout.ts';
import { followAddress } from './receiving.ts';

const links: Feature = {
  // After storage, so that a bad link leaves the user's own work on screen.
  order: -10,
  commands: [
    { id: 'open-link', title: 'Open a link…', menu: 'File', run: () => showDialog('open-link') },
    {
      id: 'share',
      title: 'Share a link…',
      icon: Link,
      menu: 'File',
      group: 3,
      run: () => showDialog('share'),
    },
  ],
  toolbar: ['share'],
  dialogs: { share: lazy(() => import('./share.tsx')), 'open-link': lazy(() => import('./open-link.tsx')) },
  start(): Promise<void> {
    addEventListener('hashchange', followAddress);
    return followAddress();
  },
};

export default links;

// The read-only view for an iframe.
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';
import { setReadOnly } from '../../state/document.ts';
import { showView } from '../../state/layout.ts';
import { EMBEDDED } from './embedded.ts';

const embed: Feature = {
  order: -40,
  views: [
    { id: 'embed', title: 'Embedded diagram', bare: true, Component: lazy(() => import('./embed.tsx')) },
  ],
  start(): void {
    if (!EMBEDDED) return;
    setReadOnly(true);
    showView('embed');
  },
};

export default embed;

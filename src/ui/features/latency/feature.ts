// Worst-case latency between two channels, with the worst packet's journey drawn on the diagram.
import { Timer } from 'lucide-react';
import { lazy } from 'react';
import type { Command } from '../../commands/command.ts';
import type { Feature } from '../../feature.ts';
import { currentSubject } from '../../state/view.ts';

function pointing(end: 'from' | 'to'): Command {
  return {
    id: `latency-${end}`,
    title: `Latency ${end} this wire`,
    menu: 'Analyse',
    group: 2,
    contextual: true,
    enabled: () => currentSubject().kind === 'wire',
    run: async () => (await import('./question.ts')).askAtSelection(end),
  };
}

const latency: Feature = {
  commands: [
    {
      id: 'latency',
      title: 'Worst-case latency',
      icon: Timer,
      menu: 'Analyse',
      group: 2,
      run: async () => (await import('./analysis.ts')).analyse(),
    },
    pointing('from'),
    pointing('to'),
  ],
  tabs: [{ id: 'latency', title: 'Latency', Component: lazy(() => import('./panel.tsx')) }],
};

export default latency;

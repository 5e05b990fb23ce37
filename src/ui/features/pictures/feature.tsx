// Exports what the canvas shows as SVG or PNG, with its highlights.
import { lazy } from 'react';
import type { Command } from '../../commands/command.ts';
import type { Feature } from '../../feature.ts';
import { showDialog } from '../../state/layout.ts';

const Export = lazy(() => import('./export.tsx'));
const KINDS = ['svg', 'png'] as const;

const pictures: Feature = {
  commands: KINDS.map(
    (kind): Command => ({
      id: `picture.${kind}`,
      title: `Export as ${kind.toUpperCase()}…`,
      menu: 'File',
      submenu: 'Export',
      group: 2,
      run: () => showDialog(`picture.${kind}`),
    }),
  ),
  dialogs: Object.fromEntries(KINDS.map((kind) => [`picture.${kind}`, () => <Export kind={kind} />])),
};

export default pictures;

// Clock domains: their regions on the canvas, and their settings in the inspector.
import { lazy } from 'react';
import { freshDomain, withPartsInDomain } from '../../../document/edits/domains.ts';
import { withSheet } from '../../../document/edits/sheets.ts';
import type { Feature } from '../../feature.ts';
import { currentDiagram, replaceDiagram } from '../../state/document.ts';
import { currentSheet, selectedParts, useView } from '../../state/view.ts';
import { Regions } from './regions.tsx';

function encloseSelection(): void {
  const diagram = currentDiagram();
  const domain = freshDomain(diagram);
  const sheet = withPartsInDomain(currentSheet(), useView.getState().selection, domain.name);
  replaceDiagram(
    'Add a clock domain',
    withSheet({ ...diagram, domains: [...(diagram.domains ?? []), domain] }, sheet),
  );
}

const clocks: Feature = {
  commands: [
    {
      id: 'new-domain',
      title: 'Put in a new clock domain',
      menu: 'Arrange',
      group: 9,
      edits: true,
      contextual: true,
      enabled: () => selectedParts().length > 0,
      run: encloseSelection,
    },
  ],
  overlays: [Regions],
  inspector: [
    {
      title: 'Clock',
      applies: ({ kind }) =>
        (kind === 'diagram' || selectedParts().length > 0) && (currentDiagram().domains?.length ?? 0) > 0,
      Component: lazy(() => import('./settings.tsx')),
    },
  ],
};

export default clocks;

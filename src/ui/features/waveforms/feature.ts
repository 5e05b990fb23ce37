// The run's waveforms, under the canvas.
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';

const waveforms: Feature = {
  order: 2,
  tabs: [{ id: 'waveforms', title: 'Waveforms', Component: lazy(() => import('./waveforms.tsx')) }],
};

export default waveforms;

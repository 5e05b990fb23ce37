// Sweeps over load, parameters and seeds, with their plots.
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';

const sweep: Feature = {
  order: 4,
  tabs: [{ id: 'sweep', title: 'Sweep', Component: lazy(() => import('./sweep.tsx')) }],
};

export default sweep;

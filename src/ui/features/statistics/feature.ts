// Throughput, blocking, occupancy and latency of the run, and its heat map.
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';

const statistics: Feature = {
  order: 3,
  tabs: [{ id: 'statistics', title: 'Statistics', Component: lazy(() => import('./statistics.tsx')) }],
};

export default statistics;

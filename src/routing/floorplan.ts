// Where the nodes lie: on their grid, or round a circle. Neighbours are one unit apart.
import { isGrid } from './network.ts';
import { coordinates, type Topology } from './topology.ts';

export function positionOf(topology: Topology, node: number): { x: number; y: number } {
  if (isGrid(topology.kind)) {
    const [x, y] = coordinates(topology, node);
    return { x, y };
  }
  const step = (2 * Math.PI) / topology.width;
  const radius = 0.5 / Math.sin(step / 2);
  const angle = (node - 0.5) * step;
  return { x: radius * (1 + Math.sin(angle)), y: radius * (1 - Math.cos(angle)) };
}

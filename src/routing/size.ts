// Reads a network's size, and refuses those that its topology cannot have.
import { InputError } from '../language/errors.ts';
import { isGrid, type TopologyKind } from './network.ts';

const MAX_GRID_NODES = 10_000;
const MAX_SIDE = 1024;

/** Nodes that form no grid count as one row. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export function parseSize(kind: TopologyKind, text: string): Size {
  const grid = isGrid(kind);
  const refuse = (cause: string): never => {
    throw new InputError(`A ${kind} cannot have the size "${text}": ${cause}.`);
  };
  const match =
    (grid ? /^(\d+)\s*[x×]\s*(\d+)$/i : /^(\d+)$/).exec(text.trim()) ??
    refuse(grid ? 'write width and height, as in 8x8' : 'write the number of nodes, as in 16');
  const [width, height] = [Number(match[1]), Number(match[2] ?? 1)];
  if (Math.max(width, height) > MAX_SIDE) refuse(`the limit is ${MAX_SIDE} nodes${grid ? ' a side' : ''}`);
  if (width * height > MAX_GRID_NODES) refuse(`the limit is ${MAX_GRID_NODES} nodes`);
  if (kind === 'torus' && Math.min(width, height) < 3) refuse('each side needs at least 3 nodes');
  if (kind === 'ring' && width < 3) refuse('it needs at least 3 nodes');
  if (kind === 'spidergon' && width % 4 !== 0) refuse('the number of nodes must be a multiple of 4');
  if (width * height < 2) refuse('it needs at least 2 nodes');
  return { width, height };
}

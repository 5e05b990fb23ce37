// What the library needs from Node. The build for bundlers puts `browser-platform.ts` in its place.
import { createPool } from '../../workers/node-pool.ts';

export { readDiagram as readNamed } from '../cli/input.ts';

export const pool = createPool();

/** Workers keep a process alive, so they outlast only the gap between one call and the next. */
export const MILLISECONDS_IDLE = 100;

// Lends out the library's workers, and ends them when nobody has wanted them for a while.
import type { Pool } from '../../workers/pool.ts';
import { MILLISECONDS_IDLE, pool } from './platform.ts';

let users = 0;
let closing: ReturnType<typeof setTimeout> | undefined;

export async function withPool<Result>(work: (pool: Pool) => Promise<Result>): Promise<Result> {
  clearTimeout(closing);
  users++;
  try {
    return await work(pool);
  } finally {
    if (--users === 0) closing = setTimeout(() => pool.close(), MILLISECONDS_IDLE);
  }
}

// Loads Z3 in a browser's worker, on any static host.
import { bindZ3, QUIET, SolverError, type Z3 } from '../src/solver/z3.ts';

const WASM = new URL('z3-solver/build/z3-built.wasm', import.meta.url);

export async function loadZ3(): Promise<Z3> {
  try {
    // @ts-expect-error Z3 ships no declarations for this file.
    const { default: initZ3 } = await import('z3-solver/build/z3-built.js');
    Object.assign(globalThis, { global: globalThis });
    return bindZ3(await initZ3({ ...QUIET, locateFile: () => WASM.href }));
  } catch (error) {
    throw new SolverError(
      error instanceof RangeError
        ? 'Z3 could not be loaded: the browser is out of memory. Close other tabs and try again.'
        : 'Z3 could not be loaded. Check the connection and try again.',
    );
  }
}

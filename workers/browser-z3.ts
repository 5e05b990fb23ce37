// Loads Z3 in a browser's worker, on any static host.
import { messageOf } from '../src/language/errors.ts';
import { bindZ3, SolverError, type Z3 } from '../src/solver/z3.ts';

const WASM = new URL('z3-solver/build/z3-built.wasm', import.meta.url);

export async function loadZ3(): Promise<Z3> {
  try {
    // @ts-expect-error Z3 ships no declarations for this file.
    const { default: initZ3 } = await import('z3-solver/build/z3-built.js');
    Object.assign(globalThis, { global: globalThis });
    return bindZ3(await initZ3({ locateFile: () => WASM.href }));
  } catch (error) {
    throw new SolverError(
      `Z3 could not be loaded (${messageOf(error)}). Check the connection and try again.`,
    );
  }
}

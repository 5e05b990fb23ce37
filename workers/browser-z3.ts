// Loads Z3 in a browser's worker, on any static host.
import scriptUrl from 'z3-solver/build/z3-built.js?url';
import wasmUrl from 'z3-solver/build/z3-built.wasm?url';
import { messageOf } from '../src/language/errors.ts';
import { bindZ3, SolverError, type Z3, type Z3Module } from '../src/solver/z3.ts';

export async function loadZ3(): Promise<Z3> {
  try {
    const response = await fetch(scriptUrl);
    if (!response.ok) throw new Error(`status ${response.status}`);
    // The script is a classic one, so it gets an export before it is imported.
    const script = new Blob([await response.text(), '\nexport default initZ3;'], { type: 'text/javascript' });
    const moduleUrl = URL.createObjectURL(script);
    Object.assign(globalThis, { global: globalThis });
    const initZ3: (options: object) => Promise<Z3Module> = (await import(/* @vite-ignore */ moduleUrl))
      .default;
    return bindZ3(await initZ3({ locateFile: () => wasmUrl, mainScriptUrlOrBlob: moduleUrl }));
  } catch (error) {
    throw new SolverError(
      `Z3 could not be loaded (${messageOf(error)}). Check the connection and try again.`,
    );
  }
}

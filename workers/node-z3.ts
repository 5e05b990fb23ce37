// Loads Z3 in Node.
import { createRequire } from 'node:module';
import { bindZ3, QUIET, type Z3, type Z3Module } from '../src/solver/z3.ts';

let loading: Promise<Z3> | undefined;

export function loadZ3(): Promise<Z3> {
  loading ??= loadModule().then(bindZ3);
  return loading;
}

/** A fresh instance, with a heap of its own. */
export function loadModule(): Promise<Z3Module> {
  return createRequire(import.meta.url)('z3-solver/build/z3-built.js')({ ...QUIET });
}

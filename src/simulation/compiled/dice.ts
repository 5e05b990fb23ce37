// The random choices of a run. A draw depends only on the seed, the cycle and the choice's name,
// so a run can resume at any cycle, and adding a part leaves the traffic of the others as it was.
import type { Choice } from '../../circuit/circuit.ts';
import { hash, MIXERS, mix } from '../hash.ts';
import { ARGUMENT, type Code, OP } from './wasm.ts';

/** It changes every 2^32 cycles, before the draws would repeat. */
export function eraOf(seed: number, cycle: number): number {
  return mix(mix(seed) + Math.floor(cycle / 2 ** 32) + 1);
}

/** The word from which all draws of one cycle are made. */
export function entropy(seed: number, cycle: number): number {
  const era = eraOf(seed, cycle);
  return mix(Math.imul(cycle, era | 1) + era);
}

export function keyOf({ name }: Pick<Choice, 'name'>): number {
  return hash(name) | 1;
}

/** A number below `range`. */
export function draw(word: number, key: number, range: number): number {
  const keyed = Math.imul(word, key);
  const bits = Math.imul(keyed ^ (keyed >>> 16), MIXERS[0]);
  const [high, low] = [bits >>> 16, bits & 0xffff];
  return Math.floor((high * range + Math.floor((low * range) / 2 ** 16)) / 2 ** 16);
}

/** The same as `draw`, on the function's argument. */
export function emitDraw(code: Code, choice: Choice): void {
  const keyed = code.newLocal();
  code.get(ARGUMENT).with(OP.multiply, keyOf(choice)).tee(keyed);
  code.get(keyed).with(OP.shiftRight, 16).op(OP.xor).with(OP.multiply, MIXERS[0]);
  const { range } = choice;
  if ((range & (range - 1)) === 0) code.with(OP.shiftRight, Math.clz32(range) + 1);
  else {
    code.op(OP.widen).constant(range, OP.constant64).op(OP.multiply64);
    code.constant(32, OP.constant64).op(OP.shiftRight64).op(OP.narrow);
  }
}

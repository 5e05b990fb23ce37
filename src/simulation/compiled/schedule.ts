// Orders one cycle's work so that values are used soon after they are made, and registers change in place.
import type { Circuit, Signal } from '../../circuit/circuit.ts';
import { append } from '../../language/multimap.ts';
import type { GateCode } from './gates.ts';

/** Something to do with signals once they are known. */
export interface Effect {
  readonly reads: readonly Signal[];
  emit(code: GateCode): void;
}

/** A signal to compute, or an effect. */
export type Step = Signal | Effect;

/**
 * `update` gives the effect that writes a register, which comes after everything that reads the old value.
 * No register may feed another directly.
 */
export function schedule(
  circuit: Circuit,
  effects: readonly Effect[],
  update: (register: number) => Effect,
): Step[] {
  const { gates, registers } = circuit;
  const nexts = registers.map((register) => register.next);
  const order = depthFirst(circuit, [...nexts, ...effects.flatMap((effect) => effect.reads)]);
  const position = new Int32Array(gates.length);
  const lastRead = new Int32Array(gates.length);
  for (const [at, signal] of order.entries()) {
    position[signal] = at;
    for (const operand of gates[signal].operands) lastRead[operand] = at;
  }

  const after = new Map<number, Effect[]>();
  for (const effect of effects) {
    const at = Math.max(...effect.reads.map((read) => position[read]));
    for (const read of effect.reads) lastRead[read] = Math.max(lastRead[read], at);
    append(after, at, effect);
  }
  for (const [index, { signal, next }] of registers.entries()) {
    if (next !== signal)
      append(after, Math.max(position[next], position[signal], lastRead[signal]), update(index));
  }
  return order.flatMap((signal, at) => [signal, ...(after.get(at) ?? [])]);
}

/** The signals that `roots` need, each after its operands. */
function depthFirst({ gates }: Circuit, roots: readonly Signal[]): Signal[] {
  const order: Signal[] = [];
  const done = new Uint8Array(gates.length);
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const signal = stack[stack.length - 1];
    const waiting = gates[signal].operands.find((operand) => !done[operand]);
    if (waiting !== undefined) stack.push(waiting);
    else {
      stack.pop();
      if (!done[signal]) order.push(signal);
      done[signal] = 1;
    }
  }
  return order;
}

// The back end that was not chosen: a rig as small generated JavaScript functions. The page may not run such code.
import type { Signal } from '../src/circuit/circuit.ts';
import { entropy, keyOf } from '../src/simulation/compiled/dice.ts';
import type { FastGate } from '../src/simulation/compiled/gates.ts';
import { type Step, schedule } from '../src/simulation/compiled/schedule.ts';
import { simplify } from '../src/simulation/compiled/simplify.ts';
import { MIXERS } from '../src/simulation/hash.ts';
import type { Rig } from '../src/simulation/rig.ts';

/** The optimising compiler gives up on much larger functions. */
const STEPS_A_FUNCTION = 200;
const OPERATORS = { and: '&', or: '|', add: '+' };

export interface JavaScriptLoop {
  run(cycles: number): void;
  transfers(): number[];
}

/** It has the simplification, the order and the draws of the WebAssembly loop, and counts the same signals. */
export function javascriptLoop(rig: Rig): JavaScriptLoop {
  const { circuit, same } = simplify(rig.circuit);
  const { gates, registers, choices } = circuit;
  const tallied = [...new Set([...rig.transfers, ...rig.channels.map(({ irdy }) => irdy)].map(same))];
  const targets = new Map<Step, string>();
  const effect = (read: Signal, target: string): Exclude<Step, Signal> => {
    const step = { reads: [read], emit: () => {} };
    targets.set(step, target);
    return step;
  };
  const steps = schedule(
    circuit,
    tallied.map((signal) => effect(signal, `counts[${signal}] +=`)),
    (index) => effect(registers[index].next, `values[${registers[index].signal}] =`),
  );
  const groups = Array.from({ length: Math.ceil(steps.length / STEPS_A_FUNCTION) }, (_, k) =>
    steps.slice(k * STEPS_A_FUNCTION, (k + 1) * STEPS_A_FUNCTION),
  );
  const readsOf = (step: Step): readonly Signal[] =>
    typeof step === 'number' ? gates[step].operands : step.reads;
  const stored = new Set(
    groups.flatMap((group) => group.flatMap(readsOf).filter((read) => !group.includes(read))),
  );
  const keys = new Map(choices.map((choice) => [choice.signal, keyOf(choice)]));
  const tables: number[] = [];

  const functions = groups.map((group, index) => {
    const use = (signal: Signal): string => {
      const { op, max } = gates[signal];
      return op === 'constant' ? `${max}` : group.includes(signal) ? `s${signal}` : `values[${signal}]`;
    };
    const lines = group.map((step) => {
      if (typeof step !== 'number') return `${targets.get(step)} ${use(step.reads[0])};`;
      const gate = gates[step];
      const text =
        gate.op === 'register'
          ? `values[${step}]`
          : expression(gate, gate.operands.map(use), keys.get(step), tables.length);
      if (gate.entries)
        for (let key = 0; key <= gates[gate.operands[0]].max; key++) tables.push(gate.entries.get(key) ?? 0);
      return `const s${step} = ${stored.has(step) && gate.op !== 'register' ? `values[${step}] = ` : ''}${text};`;
    });
    return `function part${index}(word) { let x; ${lines.join('\n')} }`;
  });
  const [values, counts] = [new Int32Array(gates.length), new Int32Array(gates.length)];
  for (const { signal, initial } of registers) values[signal] = initial;
  const body = `${functions.join('\n')} return (word) => { ${groups.map((_, k) => `part${k}(word);`).join(' ')} };`;
  const step = new Function('values', 'counts', 'tables', body)(values, counts, Int32Array.from(tables));
  let cycle = 0;
  return {
    run(cycles): void {
      for (const end = cycle + cycles; cycle < end; cycle++) step(entropy(1, cycle));
    },
    transfers: () => rig.transfers.map((signal) => counts[same(signal)]),
  };
}

function expression(
  { op, max, exact }: FastGate,
  [a, b, c]: string[],
  key: number | undefined,
  table: number,
): string {
  switch (op) {
    case 'choice':
      return `(x = Math.imul(word, ${key}), (Math.imul(x ^ x >>> 16, ${MIXERS[0]}) >>> 0) * ${(max + 1) / 2 ** 32} | 0)`;
    case 'not':
      return `${a} ^ 1`;
    case 'equal':
      return `+(${a} === ${b})`;
    case 'less':
      return `+(${a} < ${b})`;
    case 'subtract':
      return exact ? `${a} - ${b} | 0` : `Math.max(0, ${a} - ${b})`;
    case 'mux':
      return `${c} ^ (${b} ^ ${c}) & -${a}`;
    case 'table':
      return `tables[${table} + ${a}]`;
    case 'and':
    case 'or':
    case 'add':
      return `(${a} ${OPERATORS[op]} ${b}) | 0`;
    default:
      return `${max}`;
  }
}

// Decides which inner signals get a wire of their own, and finds telling names for those that have a meaning.
import type { Signal } from '../../circuit/circuit.ts';
import type { Fabric } from '../../netlist/lower.ts';
import type { ModuleInterface } from './interface.ts';

/** An expression with more gates than this is broken up. */
const MAX_GATES = 8;

export function suggestedNames(
  { circuit, netlist, probes }: Fabric,
  { channels }: ModuleInterface,
): Map<Signal, string> {
  const names = new Map<Signal, string>();
  for (const { index, name } of netlist.parts)
    for (const [option, signal] of (probes[index].taken ?? []).entries())
      names.set(signal, `${name}.takes${option}`);
  const stems = new Map(channels.map(({ irdy, trdy, stem }) => [`${irdy.signal},${trdy.signal}`, stem]));
  for (const [signal, { op, operands }] of circuit.gates.entries()) {
    const stem = op === 'and' && stems.get(operands.join());
    if (stem) names.set(signal, `${stem}.transfers`);
  }
  return names;
}

/** Tables, what has a telling name, and whatever would be too long or would have to be repeated. */
export function signalsToName(
  { circuit: { gates, registers } }: Fabric,
  named: ReadonlySet<Signal>,
  suggestions: ReadonlyMap<Signal, string>,
): Set<Signal> {
  const uses = new Int32Array(gates.length);
  for (const signal of [...named, ...registers.map((register) => register.next)]) uses[signal]++;
  for (let signal = gates.length - 1; signal >= 0; signal--) {
    const { op, operands } = gates[signal];
    // A subtraction stops at 0, so it prints its operands twice.
    if (uses[signal] > 0) for (const operand of operands) uses[operand] += op === 'subtract' ? 2 : 1;
  }

  const wanted = new Set<Signal>();
  const sizes = new Int32Array(gates.length);
  for (const [signal, { op, operands }] of gates.entries()) {
    if (operands.length === 0 || named.has(signal)) continue;
    const size = operands.reduce((sum, operand) => sum + sizes[operand], 1);
    const brief = size === 1 && ['not', 'equal', 'less'].includes(op);
    if (
      op === 'table' ||
      op === 'subtract' ||
      suggestions.has(signal) ||
      size > MAX_GATES ||
      (uses[signal] > 1 && !brief)
    )
      wanted.add(signal);
    else sizes[signal] = size;
  }
  return wanted;
}

// Puts two circuits side by side, so that they make the same free choices.
import { type Choice, type Circuit, FALSE, type Gate, type Signal, TRUE } from '../circuit/circuit.ts';
import type { Fabric } from '../netlist/lower.ts';
import { renumber } from '../netlist/lower.ts';

export interface Miter<Side extends Fabric> {
  readonly circuit: Circuit;
  /** The two fabrics, with the signals that stand for their channels and parts in the joint circuit. */
  readonly sides: readonly [Side, Side];
  /** The choices of the first are the first in the joint circuit. These have no partner. */
  readonly unmatched: readonly Choice[];
}

/** Choices are partners if they have the same name and range, unless they are `apart`. */
export function miter<Side extends Fabric>(
  first: Side,
  second: Side,
  apart: (side: Side, choice: Choice) => boolean,
): Miter<Side> {
  const [a, b] = [first.circuit, second.circuit];
  const keyOf = ({ name, range }: Choice): string => `${range} ${name}`;
  const [ours, theirs] = [first, second].map((side) =>
    side.circuit.choices.filter((choice) => !apart(side, choice)),
  );
  const byKey = new Map(ours.map((choice) => [keyOf(choice), choice.signal]));
  const partners = new Map(
    theirs.flatMap((choice) =>
      byKey.has(keyOf(choice)) ? [[choice.signal, byKey.get(keyOf(choice)) as Signal]] : [],
    ),
  );
  const shared = new Set(partners.values());
  const moved = (signal: Signal): Signal => partners.get(signal) ?? signal + a.gates.length;

  const gates = b.gates.map(
    (gate, signal): Gate =>
      partners.has(signal) ? a.gates[FALSE] : { ...gate, operands: gate.operands.map(moved) },
  );
  const registers = b.registers.map((register) => ({
    ...register,
    signal: moved(register.signal),
    next: moved(register.next),
  }));
  const choices = [
    // A shared choice may matter to either side.
    ...a.choices.map((choice) =>
      shared.has(choice.signal) ? { ...choice, matters: TRUE, among: undefined } : choice,
    ),
    ...b.choices
      .filter(({ signal }) => !partners.has(signal))
      .map((choice) => ({
        ...choice,
        signal: moved(choice.signal),
        matters: moved(choice.matters),
        among: choice.among?.map(moved),
      })),
  ];
  const beside = {
    ...second,
    channels: second.channels.map((signals) => renumber(signals, moved)),
    probes: second.probes.map((signals) => renumber(signals, moved)),
  };
  return {
    circuit: { gates: [...a.gates, ...gates], registers: [...a.registers, ...registers], choices },
    sides: [first, beside],
    unmatched: [
      ...ours.filter(({ signal }) => !shared.has(signal)),
      ...theirs.filter(({ signal }) => !partners.has(signal)),
    ],
  };
}

// Connects ports.
import type { Diagram, Part, Sheet, Wire, WireEnd } from '../diagram.ts';
import { type Port, portsOf } from '../ports.ts';
import { patched } from './items.ts';
import { namerOf } from './names.ts';

export type Side = 'inputs' | 'outputs';

export const END_ON = { inputs: 'to', outputs: 'from' } as const;

function sameEnd(a: WireEnd, b: WireEnd): boolean {
  return a.part === b.part && a.port === b.port;
}

export function endKey({ part, port }: WireEnd): string {
  return `${part}\n${port}`;
}

/** A port holds one wire. If either has one already, that wire is plugged in anew and keeps its settings. */
export function connected(sheet: Sheet, from: WireEnd, to: WireEnd): Sheet {
  const displaced = sheet.wires.filter((wire) => sameEnd(wire.from, from) || sameEnd(wire.to, to));
  const kept = displaced.find((wire) => sameEnd(wire.from, from)) ?? displaced[0];
  if (!kept) return { ...sheet, wires: [...sheet.wires, { id: namerOf(sheet).claim('w1'), from, to }] };
  const others = sheet.wires.filter((wire) => wire === kept || !displaced.includes(wire));
  return { ...sheet, wires: patched(others, kept.id, { from, to, bends: undefined }) };
}

/** Cuts a wire and puts a part in the gap, by its first input and output. */
export function spliced(diagram: Diagram, sheet: Sheet, wire: Wire, part: Part): Sheet {
  const { inputs, outputs } = portsOf(part, diagram);
  const shortened = connected(sheet, wire.from, { part: part.id, port: inputs[0].id });
  return connected(shortened, { part: part.id, port: outputs[0].id }, wire.to);
}

export function canSplice(diagram: Diagram, sheet: Sheet, part: Part): boolean {
  const { inputs, outputs } = portsOf(part, diagram);
  const wired = sheet.wires.some(({ from, to }) => from.part === part.id || to.part === part.id);
  return inputs.length > 0 && outputs.length > 0 && !wired;
}

export interface OpenPort {
  readonly part: Part;
  readonly port: Port;
  readonly end: WireEnd;
}

export function openPorts(
  diagram: Diagram,
  sheet: Sheet,
  side: Side,
  parts: readonly Part[] = sheet.parts,
): OpenPort[] {
  const wired = new Set(sheet.wires.map((wire) => endKey(wire[END_ON[side]])));
  return parts
    .flatMap((part) =>
      portsOf(part, diagram)[side].map((port) => ({ part, port, end: { part: part.id, port: port.id } })),
    )
    .filter(({ end }) => !wired.has(endKey(end)));
}

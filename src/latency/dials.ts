// The numbers in a diagram that set its queues' sizes and initial packets, and changes to them.
import { type PartRef, partRef } from '../deadlock/verdict.ts';
import type { Diagram, Part, Place, Sheet } from '../document/diagram.ts';
import { withSetting } from '../document/edits/settings.ts';
import { withSheet } from '../document/edits/sheets.ts';
import { sheetAt } from '../document/places.ts';
import type { Netlist, NetPart } from '../netlist/netlist.ts';

/** One number. On a sheet with several instances, or as an argument, it may govern several queues. */
export interface Dial {
  readonly governs: 'size' | 'credits';
  readonly place: Place;
  /** The path in the part's JSON. */
  readonly setting: readonly (string | number)[];
  readonly queues: readonly PartRef[];
  readonly value: number;
  readonly least: number;
}

export interface Turn {
  readonly dial: Dial;
  readonly value: number;
}

export function sizeDials(diagram: Diagram, netlist: Netlist): Dial[] {
  const dials = netlist.parts.flatMap((queue) => {
    const part = partAt(diagram, queue.place);
    if (part.kind !== 'queue' || queue.behaviour.role !== 'queue') return [];
    const origin = originOf(diagram, queue.place, ['size'], part.size);
    // An argument may well set the initial packets too.
    const least = origin.setting[0] === 'size' ? Math.max(1, queue.initial.length) : 1;
    return [{ ...dialFor(queue, 'size', queue.behaviour.size, least), ...origin }];
  });
  return merged(diagram, dials);
}

/** For queues that start with packets of one kind. */
export function creditDials(diagram: Diagram, netlist: Netlist): Dial[] {
  const dials = netlist.parts.flatMap((queue) => {
    const part = partAt(diagram, queue.place);
    if (part.kind !== 'queue' || part.initial.length !== 1) return [];
    const origin = originOf(diagram, queue.place, ['initial', 0, 'count'], part.initial[0].count);
    return [{ ...dialFor(queue, 'credits', queue.initial.length, 0), ...origin }];
  });
  return merged(diagram, dials);
}

export function turned(original: Diagram, turns: readonly Turn[]): Diagram {
  return turns.reduce((diagram, { dial: { place, setting }, value }) => {
    const sheet = sheetAt(diagram, place.path);
    return withSheet(diagram, withSetting(diagram, sheet, partAt(diagram, place), setting, value));
  }, original);
}

export function queuesText({ queues }: Dial): string {
  const names = queues.slice(0, 2).map(({ name }) => `"${name}"`);
  return queues.length > 2 ? `${names[0]} and ${queues.length - 1} more` : names.join(' and ');
}

function dialFor(
  queue: NetPart,
  governs: Dial['governs'],
  value: number,
  least: number,
): Omit<Dial, 'place' | 'setting'> {
  return { governs, queues: [partRef(queue)], value, least };
}

/** A setting that is just a parameter of its sheet is really set by the instance's argument. */
function originOf(
  diagram: Diagram,
  place: Place,
  setting: Dial['setting'],
  written: unknown,
): Pick<Dial, 'place' | 'setting'> {
  const { path } = place;
  const parameter = sheetAt(diagram, path).parameters.find(({ name }) => name === String(written).trim());
  if (!parameter || path.length === 0) return { place, setting };
  const outer = { path: path.slice(0, -1), id: path[path.length - 1] };
  const instance = partAt(diagram, outer);
  const argument = instance.kind === 'subcircuit' ? instance.arguments[parameter.name] : undefined;
  return originOf(diagram, outer, ['arguments', parameter.name], argument);
}

function merged(diagram: Diagram, dials: readonly Dial[]): Dial[] {
  const byKey = new Map<string, Dial>();
  for (const dial of dials) {
    const key = JSON.stringify([sheetAt(diagram, dial.place.path).id, dial.place.id, dial.setting]);
    const { queues = [], value = 0, least = 0 } = byKey.get(key) ?? {};
    byKey.set(key, {
      ...dial,
      queues: [...queues, ...dial.queues],
      value: Math.max(value, dial.value),
      least: Math.max(least, dial.least),
    });
  }
  return [...byKey.values()];
}

function partAt(diagram: Diagram, { path, id }: Place): Part {
  const sheet: Sheet = sheetAt(diagram, path);
  return sheet.parts.find((part) => part.id === id) as Part;
}

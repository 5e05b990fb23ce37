// Assumptions about a fabric's surroundings that are given beside the diagram, and not drawn in it.
import type { Diagram, Part, Place } from '../document/diagram.ts';
import { patched } from '../document/edits/items.ts';
import { Namer } from '../document/edits/names.ts';
import { withSheet } from '../document/edits/sheets.ts';
import { sheetAt } from '../document/places.ts';
import { InputError } from '../language/errors.ts';
import { channelNamed, netlistOf } from '../netlist/elaborate.ts';
import type { Netlist, NetPart } from '../netlist/netlist.ts';
import type { ArrivalSetting, ServiceSetting } from '../primitives/curves.ts';

/** Each list names a source or a sink by its channel. */
export interface Assumptions {
  readonly arrival?: readonly (readonly [string, ArrivalSetting])[];
  readonly service?: readonly (readonly [string, ServiceSetting])[];
  readonly delay?: readonly (readonly [string, number])[];
  /** Fair sources and sinks without a curve or a delay are eager. */
  readonly eager?: boolean;
  /** Fair merges are round robin. */
  readonly roundRobin?: boolean;
}

/** The diagram with the assumptions written in. Parts and channels keep their names. */
export function assuming(original: Diagram, assumptions: Assumptions): Diagram {
  const { arrival = [], service = [], delay = [] } = assumptions;
  const netlist = netlistOf(original);
  const patches: [NetPart, Partial<Part>][] = [
    ...arrival.map(([name, curve]): [NetPart, Partial<Part>] => [
      endOf(netlist, name, ['source']),
      { arrival: curve },
    ]),
    ...service.map(([name, curve]): [NetPart, Partial<Part>] => [
      endOf(netlist, name, ['sink']),
      { service: curve },
    ]),
    ...delay.map(([name, maxDelay]): [NetPart, Partial<Part>] => [
      endOf(netlist, name, ['sink', 'source']),
      { maxDelay },
    ]),
  ];
  const diagram = patches.reduce(
    (result, [{ place }, patch]) =>
      withPatch(ownSheets(result, place), place, { ...patch, mode: 'fair' } as Partial<Part>),
    original,
  );
  const sheets = diagram.sheets.map((sheet) => ({
    ...sheet,
    parts: sheet.parts.map((part) => tightened(part, assumptions)),
  }));
  return { ...diagram, sheets };
}

/** Changes the part on its sheet, and so in every instance of that sheet. */
export function withPatch(diagram: Diagram, { path, id }: Place, patch: Partial<Part>): Diagram {
  const sheet = sheetAt(diagram, path);
  return withSheet(diagram, { ...sheet, parts: patched(sheet.parts, id, patch) });
}

function endOf(netlist: Netlist, name: string, kinds: readonly ('source' | 'sink')[]): NetPart {
  const { from, to } = channelNamed(netlist, name);
  const part = [to, from]
    .map((end) => netlist.parts[end.part])
    .find(({ kind }) => kinds.some((wanted) => wanted === kind));
  if (part) return part;
  const ends = kinds.map((kind) => (kind === 'source' ? 'leave a source' : 'enter a sink')).join(' or ');
  throw new InputError(`Channel "${name}" does not ${ends}.`);
}

/** Gives each instance on the way to `place` a copy of its sheet, so that a change there reaches no other. */
function ownSheets(original: Diagram, { path }: Place): Diagram {
  const ids = new Namer(original.sheets.map((sheet) => sheet.id));
  let diagram = original;
  for (const [depth, id] of path.entries()) {
    const shared = sheetAt(diagram, path.slice(0, depth + 1));
    const copy = { ...shared, id: ids.claim(shared.id) };
    const instance = { path: path.slice(0, depth), id };
    diagram = withPatch({ ...diagram, sheets: [...diagram.sheets, copy] }, instance, { sheet: copy.id });
  }
  return diagram;
}

function tightened(part: Part, { eager, roundRobin }: Assumptions): Part {
  if (part.kind === 'merge')
    return roundRobin && part.arbiter === 'fair' ? { ...part, arbiter: 'round-robin' } : part;
  if (!eager || (part.kind !== 'source' && part.kind !== 'sink')) return part;
  const curve = part.kind === 'source' ? part.arrival : part.service;
  return part.mode === 'fair' && !curve && part.maxDelay === undefined ? { ...part, mode: 'eager' } : part;
}

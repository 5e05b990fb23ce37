// Edits that reach beyond one sheet: its ports and parameters are also those of its instances.
import { InputError } from '../../language/errors.ts';
import type { Diagram, Part, PartOf, Sheet } from '../diagram.ts';

export function isPort({ kind }: Part): boolean {
  return kind === 'input' || kind === 'output';
}

function instancesOn({ parts }: Sheet): PartOf<'subcircuit'>[] {
  return parts.filter((part) => part.kind === 'subcircuit');
}

export function countInstances(diagram: Diagram, sheetId: string): number {
  return diagram.sheets.flatMap(instancesOn).filter(({ sheet }) => sheet === sheetId).length;
}

/** Puts a changed sheet back. Where it has lost a port, its instances lose the wire on that port. */
export function withSheet(diagram: Diagram, changed: Sheet): Diagram {
  const kept = new Set(changed.parts.filter(isPort).map(({ id }) => id));
  const before = diagram.sheets.find(({ id }) => id === changed.id);
  const sheets = diagram.sheets.map((sheet) => (sheet === before ? changed : sheet));
  if (before?.parts.filter(isPort).every(({ id }) => kept.has(id))) return { ...diagram, sheets };
  const unplugged = (sheet: Sheet): Sheet => {
    const instances = new Set(
      instancesOn(sheet).flatMap((part) => (part.sheet === changed.id ? part.id : [])),
    );
    const wires = sheet.wires.filter(({ from, to }) =>
      [from, to].every(({ part, port }) => !instances.has(part) || kept.has(port)),
    );
    return wires.length < sheet.wires.length ? { ...sheet, wires } : sheet;
  };
  return { ...diagram, sheets: sheets.map(unplugged) };
}

/** The sheets that these instances need, each after those that it needs itself. */
export function sheetsBelow(diagram: Diagram, top: Sheet): Sheet[] {
  const byId = new Map(diagram.sheets.map((sheet) => [sheet.id, sheet]));
  const ordered: Sheet[] = [];
  const seen = new Set<Sheet>();
  // Without recursion, since a file may nest its subcircuits deeper than the stack allows.
  const open = [{ sheet: top, instances: instancesOn(top) }];
  while (open.length > 0) {
    const next = open[open.length - 1].instances.pop();
    const inner = next && byId.get(next.sheet);
    if (!next) ordered.push(...open.splice(-1).map(({ sheet }) => sheet));
    else if (inner && !seen.has(inner)) {
      seen.add(inner);
      open.push({ sheet: inner, instances: instancesOn(inner) });
    }
  }
  return ordered.slice(0, -1);
}

/** The subcircuits that can be placed on a sheet without it coming to contain itself. */
export function placeableOn(diagram: Diagram, host: Sheet): Sheet[] {
  const holders = new Set([host.id]);
  for (const id of holders) {
    for (const sheet of diagram.sheets)
      if (instancesOn(sheet).some((part) => part.sheet === id)) holders.add(sheet.id);
  }
  return diagram.sheets.slice(1).filter(({ id }) => !holders.has(id));
}

/** Swaps a port with the one before it on its side. Wires name ports by id, so none is rewired. */
export function withPortRaised(sheet: Sheet, port: Part): Sheet {
  const index = sheet.parts.indexOf(port);
  const above = sheet.parts.findLastIndex((part, position) => position < index && part.kind === port.kind);
  return above < 0
    ? sheet
    : { ...sheet, parts: sheet.parts.with(index, sheet.parts[above]).with(above, port) };
}

/** Renames a parameter, or without a new name removes it. The instances' arguments follow. */
export function withParameterRenamed(diagram: Diagram, owner: Sheet, from: string, to?: string): Diagram {
  if (to !== undefined && !/^[\p{L}_][\p{L}\p{N}_]{0,199}$/u.test(to))
    throw new InputError(
      `"${to}" cannot name a parameter. Use letters, digits and _, starting with a letter.`,
    );
  if (owner.parameters.some(({ name }) => name === to))
    throw new InputError(`There is a parameter "${to}" already.`);
  const renamed = (name: string): string[] => (name !== from ? [name] : to === undefined ? [] : [to]);
  const parameters = owner.parameters.flatMap(({ name, value }) =>
    renamed(name).map((next) => ({ name: next, value })),
  );
  const follow = (part: Part): Part => {
    if (part.kind !== 'subcircuit' || part.sheet !== owner.id) return part;
    const given = Object.entries(part.arguments).flatMap(([name, value]) =>
      renamed(name).map((next) => [next, value]),
    );
    return { ...part, arguments: Object.fromEntries(given) };
  };
  const { sheets } = withSheet(diagram, { ...owner, parameters });
  return { ...diagram, sheets: sheets.map((sheet) => ({ ...sheet, parts: sheet.parts.map(follow) })) };
}

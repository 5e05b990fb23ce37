// Copy and paste. A clip is a diagram of its own, with the subcircuits and definitions that it may need.
import { type Diagram, definedName, emptySheet, type Part, type Sheet, type WireEnd } from '../diagram.ts';
import { sameMeaning } from '../meaning.ts';
import { moved, type Position } from './arranging.ts';
import { type Ids, idsOn, newPart, only, withPart } from './items.ts';
import { Namer, namerOf } from './names.ts';
import { sheetsBelow, withSheet } from './sheets.ts';

export function clipOf(diagram: Diagram, sheet: Sheet, ids: Ids): Diagram {
  const { format, version, title, definitions, sheets } = diagram;
  const id = new Namer(sheets.map((other) => other.id)).claim('clip');
  const top = {
    ...only(sheet, ids),
    id,
    parameters: union(sheet.parameters, sheets[0].parameters, ({ name }) => name),
  };
  const clip = { format, version, title, definitions, sheets: [top, ...sheetsBelow(diagram, top)] };
  const used = new Set(clip.sheets.flatMap(({ parts }) => parts.map(({ domain }) => domain)));
  return withDomains(
    clip,
    diagram.domains?.filter(({ name }) => used.has(name)),
  );
}

/** Adds the clip's top sheet to `sheet`, moved `by` and under fresh ids, which are returned. */
export function pasted(
  diagram: Diagram,
  sheet: Sheet,
  clip: Diagram,
  by: Position,
): { diagram: Diagram; ids: string[] } {
  const [top] = clip.sheets;
  const { sheets, renamed } = adopt(diagram.sheets, sheetsBelow(clip, top));
  const copy = renumbered(repointed(moved(top, new Set(idsOn(top)), by), renamed), namerOf(sheet));
  const host = {
    ...sheet,
    parts: [...sheet.parts, ...copy.parts],
    wires: [...sheet.wires, ...copy.wires],
    notes: [...sheet.notes, ...copy.notes],
  };
  const definitions = union(diagram.definitions, clip.definitions, definedName);
  const result = withSheet(withDomains({ ...diagram, definitions, sheets }, clip.domains), host);
  const [main] = result.sheets;
  const missing = top.parameters.filter(({ name }) => !sheet.parameters.some((own) => own.name === name));
  const parameters = union(main.parameters, missing, ({ name }) => name);
  return { diagram: withSheet(result, { ...main, parameters }), ids: idsOn(copy) };
}

/** Brings in one subcircuit of another diagram with all that it needs, and tells the id that it has here. */
export function adopted(
  diagram: Diagram,
  home: Diagram,
  sheetId: string,
): { diagram: Diagram; renamed: string } {
  const holder = emptySheet('holder');
  const needed = sheetsBelow(home, withPart(holder, newPart(holder, { kind: 'subcircuit', sheet: sheetId })));
  const { sheets, renamed } = adopt(diagram.sheets, needed);
  const definitions = union(diagram.definitions, home.definitions, definedName);
  return { diagram: { ...diagram, definitions, sheets }, renamed: renamed.get(sheetId) as string };
}

/** Adds each sheet, unless one of that name and meaning is there already. */
function adopt(
  own: readonly Sheet[],
  incoming: readonly Sheet[],
): { sheets: Sheet[]; renamed: Map<string, string> } {
  const sheets = [...own];
  const ids = new Namer(own.map(({ id }) => id));
  const names = new Namer(own.map(({ name }) => name));
  const renamed = new Map(incoming.map(({ id }) => [id, ids.claim(id)]));
  const stem = (name: string): string => name.replace(/\d+$/, '');
  const seenBy = new Set<string>();
  for (const sheet of incoming) {
    const candidate = repointed(sheet, renamed);
    for (const part of sheet.parts) if (part.kind === 'subcircuit') seenBy.add(part.sheet);
    const isTwin = (other: Sheet): boolean =>
      stem(other.name) === stem(sheet.name) &&
      sameMeaning(other, { ...candidate, id: other.id, name: other.name });
    // In a clip whose sheets contain each other, an earlier one already points at the fresh id.
    const twin = seenBy.has(sheet.id) ? undefined : own.slice(1).find(isTwin);
    if (twin) renamed.set(sheet.id, twin.id);
    else sheets.push({ ...candidate, id: renamed.get(sheet.id) as string, name: names.claim(sheet.name) });
  }
  return { sheets, renamed };
}

function repointed(sheet: Sheet, renamed: ReadonlyMap<string, string>): Sheet {
  const repoint = (part: Part): Part =>
    part.kind === 'subcircuit' ? { ...part, sheet: renamed.get(part.sheet) ?? part.sheet } : part;
  return { ...sheet, parts: sheet.parts.map(repoint) };
}

function renumbered(sheet: Sheet, namer: Namer): Sheet {
  const ids = new Map(idsOn(sheet).map((id) => [id, namer.claim(id)]));
  const renumber = <Item extends { id: string; name?: string }>(item: Item): Item => ({
    ...item,
    id: ids.get(item.id),
    ...(item.name && { name: item.name === item.id ? ids.get(item.id) : namer.claim(item.name) }),
  });
  const follow = (end: WireEnd): WireEnd => ({ ...end, part: ids.get(end.part) as string });
  return {
    ...sheet,
    parts: sheet.parts.map(renumber),
    wires: sheet.wires.map((wire) => ({ ...renumber(wire), from: follow(wire.from), to: follow(wire.to) })),
    notes: sheet.notes.map(renumber),
  };
}

function withDomains(diagram: Diagram, more: Diagram['domains'] = []): Diagram {
  return more.length > 0
    ? { ...diagram, domains: union(diagram.domains ?? [], more, ({ name }) => name) }
    : diagram;
}

function union<Item>(own: readonly Item[], more: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const known = new Set(own.map(nameOf));
  return [...own, ...more.filter((item) => !known.has(nameOf(item)))];
}

// What changed between two versions of a diagram. Moving things about is no change.
import { append } from '../language/multimap.ts';
import {
  type Diagram,
  definedName,
  nameOf,
  type Part,
  type Sheet,
  type Wire,
  type WireEnd,
} from './diagram.ts';
import { portsOf, titleOf } from './ports.ts';

/** An item of one version: a sheet's id, and the id of a part, wire or note on it. */
export interface Spot {
  readonly sheet: string;
  readonly id?: string;
}

export interface Difference {
  readonly change: 'added' | 'removed' | 'changed';
  /** Such as `Queue "inbox"`. */
  readonly subject: string;
  /** Such as `size: 2 → 4`. */
  readonly details: readonly string[];
  readonly before?: Spot;
  readonly after?: Spot;
}

type Pair<Item> = readonly [before: Item | undefined, after: Item | undefined];

/** How a kind of item is shown and compared. */
interface Reading {
  readonly subject: string;
  readonly settings: object;
  readonly spot?: Spot;
}

const COSMETIC = new Set(['x', 'y', 'rotation', 'flipped', 'bends']);

export function differences(before: Diagram, after: Diagram): Difference[] {
  const [a, b] = [before, after].map(({ sheets }) => sheets.slice(1));
  const subcircuits = pairUp(a, b, [(sheet) => sheet.id, (sheet) => sheet.name]);
  const sheets: Pair<Sheet>[] = [[before.sheets[0], after.sheets[0]], ...subcircuits];
  const definitions = pairUp(before.definitions, after.definitions, [definedName]);
  return [
    ...compare(definitions, (text) => ({ subject: `Definition "${definedName(text)}"`, settings: { text } })),
    ...compare(pairUp(before.domains ?? [], after.domains ?? [], [({ name }) => name]), (settings) => ({
      subject: `Clock domain "${settings.name}"`,
      settings,
    })),
    ...compare(sheets, readSheet),
    ...sheets.flatMap(([old, now]) => (old && now ? onSheet([before, after], [old, now]) : [])),
  ];
}

function onSheet(diagrams: readonly Diagram[], sheets: readonly Sheet[]): Difference[] {
  const [old, now] = sheets;
  // An import numbers its ids afresh, so a name is the better witness.
  const parts = pairUp(old.parts, now.parts, [
    (part) => `${part.kind} ${nameOf(part)}`,
    (part) => `${part.kind} ${part.id}`,
  ]);
  const ends = sheets.map((_, side) => endsOf(parts, side, diagrams[side]));
  const wires = pairUp(old.wires, now.wires, [
    (wire, side) => `${ends[side](wire.from).key} ${ends[side](wire.to).key}`,
  ]);
  const notes = pairUp(old.notes, now.notes, [(note) => note.text, (note) => note.id]);
  const spot = (id: string, side: number): Spot => ({ sheet: sheets[side].id, id });
  const readWire = ({ id, from, to, ...settings }: Wire, side: number): Reading => ({
    subject: `Wire ${ends[side](from).text} → ${ends[side](to).text}`,
    settings,
    spot: spot(id, side),
  });
  return [
    ...compare(parts, (part, side) => ({ ...readPart(part, diagrams[side]), spot: spot(part.id, side) })),
    ...compare(wires, readWire),
    ...compare(notes, ({ id, text }, side) => ({
      subject: 'Note',
      settings: { text },
      spot: spot(id, side),
    })),
  ];
}

function readSheet({ id, name, parameters }: Sheet): Reading {
  const settings = Object.fromEntries(
    parameters.map((parameter) => [`parameter ${parameter.name}`, parameter.value]),
  );
  return { subject: `Sheet "${name}"`, settings, spot: { sheet: id } };
}

function readPart(part: Part, { sheets }: Diagram): Reading {
  const sheet = part.kind === 'subcircuit' ? sheets.find(({ id }) => id === part.sheet)?.name : undefined;
  const name = nameOf(part);
  return { subject: `${titleOf(part.kind)} "${name}"`, settings: { ...part, id: undefined, name, sheet } };
}

/** Gives a wire's end a key that is the same in both versions, and a text for the reader. */
function endsOf(
  pairs: readonly Pair<Part>[],
  side: number,
  diagram: Diagram,
): (end: WireEnd) => { key: string; text: string } {
  const numbers = new Map(pairs.map((pair, number) => [pair[side]?.id, number]));
  return ({ part: id, port }) => {
    const number = numbers.get(id) as number;
    const part = pairs[number][side] as Part;
    const { inputs, outputs } = portsOf(part, diagram);
    const ports = inputs.some((input) => input.id === port) ? inputs : outputs;
    const label = ports.find((one) => one.id === port)?.label;
    return { key: `${number}.${port}`, text: ports.length > 1 ? `${nameOf(part)}.${label}` : nameOf(part) };
  };
}

/** Pairs items by the first key, what is left by the next, and leaves the rest single. */
function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  [key, ...laterKeys]: readonly ((item: Item, side: number) => string)[],
): Pair<Item>[] {
  if (!key)
    return [
      ...before.map((item): Pair<Item> => [item, undefined]),
      ...after.map((item): Pair<Item> => [undefined, item]),
    ];
  const waiting = new Map<string, Item[]>();
  for (const item of after) append(waiting, key(item, 1), item);
  const pairs = before.map((item) => [item, waiting.get(key(item, 0))?.shift()] as const);
  const single = pairs.flatMap(([item, partner]) => (partner === undefined ? [item] : []));
  return [
    ...pairs.filter(([, partner]) => partner !== undefined),
    ...pairUp(single, [...waiting.values()].flat(), laterKeys),
  ];
}

function compare<Item>(
  pairs: readonly Pair<Item>[],
  read: (item: Item, side: number) => Reading,
): Difference[] {
  return pairs.flatMap((pair): Difference[] => {
    const [old, now] = pair.map((item, side) => (item === undefined ? undefined : read(item, side)));
    const details = old && now ? changedSettings(old.settings, now.settings) : [];
    if (old && now && details.length === 0) return [];
    const change = !old ? 'added' : now ? 'changed' : 'removed';
    return [{ change, subject: (now ?? old)?.subject ?? '', details, before: old?.spot, after: now?.spot }];
  });
}

function changedSettings(before: object, after: object): string[] {
  const [old, now] = [before, after].map((settings) => new Map(Object.entries(settings)));
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((key) => {
    const [was, is] = [old, now].map((settings) => show(key, settings.get(key)));
    return COSMETIC.has(key) || was === is ? [] : [`${key}: ${was} → ${is}`];
  });
}

function show(key: string, value: unknown): string {
  if (typeof value !== 'object') return String(value ?? 'none');
  // A machine's states have positions of their own.
  return JSON.stringify(value, key === 'states' ? ['name'] : undefined);
}

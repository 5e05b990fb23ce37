// Tries small changes to a fabric that deadlocks, and keeps those after which it is proved free.
import type { ChannelRef } from '../deadlock/verdict.ts';
import type { Diagram, Part, Place, Wire } from '../document/diagram.ts';
import { newPart, withPart } from '../document/edits/items.ts';
import { withSheet } from '../document/edits/sheets.ts';
import { spliced } from '../document/edits/wiring.ts';
import { sheetAt } from '../document/places.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import type { Channel, Netlist } from '../netlist/netlist.ts';
import type { Job } from '../solver/job.ts';
import { creditDials, type Dial, queuesText, sizeDials, type Turn, turned } from './dials.ts';
import { judge } from './trial.ts';

export type Change = { readonly turn: Turn } | { readonly wire: Place; readonly size: number };

export interface Repair {
  readonly text: string;
  /** What to light up for it. */
  readonly places: readonly Place[];
  readonly change: Change;
}

/** Where an added queue is drawn. */
export type Position = Partial<Pick<Part, 'x' | 'y' | 'rotation'>>;

const MAX_REPAIRS = 6;
const MAX_TRIED = 300;
const STEPS = [-1, 1, -2, 2, 4];
const ADDED_SIZES = [1, 2, 4];

/** `dead` are the channels of the deadlock. Changes there are tried first, and small ones before large. */
export async function findRepairs(
  diagram: Diagram,
  dead: readonly ChannelRef[],
  job: Job<Repair[]>,
): Promise<Repair[]> {
  const open = new Set(sitesOf(diagram, netlistOf(diagram), new Set(dead.map(({ name }) => name))));
  const repairs: Repair[] = [];
  for (let round = 0, tried = 0; open.size > 0; round++) {
    for (const site of open) {
      const repair = site[round];
      const passes = repair && (await judge(changed(diagram, repair.change), job)).outcome === 'passes';
      if (passes) repairs.push(repair);
      if (passes || !repair) open.delete(site);
      if (repair) job.report({ message: `Tried ${++tried} changes`, partial: [...repairs] });
      if (repairs.length === MAX_REPAIRS || tried === MAX_TRIED) return repairs;
    }
  }
  return repairs;
}

export function changed(diagram: Diagram, change: Change, position: Position = {}): Diagram {
  if ('turn' in change) return turned(diagram, [change.turn]);
  const sheet = sheetAt(diagram, change.wire.path);
  const wire = sheet.wires.find(({ id }) => id === change.wire.id) as Wire;
  const queue = newPart(sheet, { kind: 'queue', size: change.size, ...position });
  return withSheet(diagram, spliced(diagram, withPart(sheet, queue), wire, queue));
}

/** For each place that could be changed, the changes to try there in turn. */
function sitesOf(diagram: Diagram, netlist: Netlist, dead: ReadonlySet<string>): Repair[][] {
  const { parts, channels } = netlist;
  const onDeadlock = channels.filter(({ name }) => dead.has(name));
  const near = new Set(onDeadlock.flatMap(({ from, to }) => [parts[from.part].name, parts[to.part].name]));
  const remoteness = (dial: Dial): number => Number(!dial.queues.some(({ name }) => near.has(name)));
  const dials = [...creditDials(diagram, netlist), ...sizeDials(diagram, netlist)].sort(
    (a, b) => remoteness(a) - remoteness(b),
  );

  // Next to a queue, another one would only be that queue made longer.
  const bare = ({ from, to }: Channel): boolean =>
    [from, to].every(({ part }) => parts[part].kind !== 'queue');
  const beside = channels.filter(
    ({ from, to }) => near.has(parts[from.part].name) || near.has(parts[to.part].name),
  );
  const additions = new Map<string, Repair[]>();
  for (const channel of [...onDeadlock, ...beside].filter(bare)) {
    const wire = channel.wires.reduce((outer, next) => (next.path.length < outer.path.length ? next : outer));
    const sheet = sheetAt(diagram, wire.path);
    const where = `"${channel.name}"${wire.path.length > 0 ? `, in every "${sheet.name}"` : ''}`;
    const key = JSON.stringify([sheet.id, wire.id]);
    if (!additions.has(key))
      additions.set(
        key,
        ADDED_SIZES.map((size) => addition(wire, where, size)),
      );
  }
  return [...dials.map(turnsOf), ...additions.values()];
}

function addition(wire: Place, where: string, size: number): Repair {
  return { text: `Add a queue of size ${size} on ${where}`, places: [wire], change: { wire, size } };
}

function turnsOf(dial: Dial): Repair[] {
  const what = dial.governs === 'size' ? 'size' : 'initial packets';
  const values = STEPS.map((step) => dial.value + step).filter((value) => value >= dial.least);
  return values.map((value) => ({
    text: `Change the ${what} of ${queuesText(dial)} from ${dial.value} to ${value}`,
    places: dial.queues.map(({ place }) => place),
    change: { turn: { dial, value } },
  }));
}

// Gathers the parts of one sheet, and turns the channels between them into wires.
import type { Part, Sheet, Wire, WireEnd } from '../../document/diagram.ts';
import { faultAt, type Token } from '../cursor.ts';

export interface Channel {
  readonly at: Token;
  readonly name?: string;
  /** A port, or the channel that this one continues through a plain wire. */
  writer?: WireEnd | Channel;
  reader?: WireEnd | Channel;
  /** The `Cut` that reads it. */
  cut?: Token;
}

/** A part before it has a name and a place. */
export type Unplaced<P = Part> = P extends Part ? Omit<P, 'id' | 'x' | 'y'> : never;

const LONGEST_NAME = 180;

const isPort = (end: WireEnd | Channel): end is WireEnd => 'port' in end;
const describe = ({ name, at }: Channel): string =>
  name ? `The channel "${name}"` : `The output of "${at.text}"`;

export class SheetBuilder {
  readonly parameters: Sheet['parameters'] = [];
  /** How many parts it unfolds to. */
  size = 0;
  private readonly parts: Part[] = [];
  private readonly channels: Channel[] = [];
  private readonly ids = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly name: string,
    private readonly isTop = false,
  ) {}

  /** Whether a parameter of this sheet hides the diagram's parameter of that name. */
  hides(name: string): boolean {
    return !this.isTop && this.parameters.some((parameter) => parameter.name === name);
  }

  channel(at: Token, name?: string): Channel {
    const channel = { at, name: name?.slice(0, LONGEST_NAME) };
    this.channels.push(channel);
    return channel;
  }

  /** Adds a part under its label, or else as `Queue_1`, `Queue_2`, …, and returns its id. */
  add(part: Unplaced, stem: string, label?: string): string {
    const id = this.claim(stem, label?.slice(0, LONGEST_NAME));
    this.parts.push({ id, x: 0, y: 0, ...part });
    return id;
  }

  read(channel: Channel, reader: WireEnd | Channel, at: Token): void {
    if (channel.reader) throw faultAt(at, `${describe(channel)} already has a reader. Put a Fork on it.`);
    channel.reader = reader;
  }

  write(channel: Channel, writer: WireEnd | Channel, at: Token): void {
    if (channel.writer)
      throw faultAt(at, `${describe(channel)} already has a writer. Put a Merge before it.`);
    channel.writer = writer;
  }

  /** Records in `cuts` each wire that passes through a `Cut`. */
  finish(cuts: Map<Wire, Token>): Sheet {
    const used = this.channels.filter(({ writer, reader }) => writer || reader);
    const open = used.find(({ writer, reader }) => !writer || !reader);
    if (open) throw faultAt(open.at, `${describe(open)} has no ${open.writer ? 'reader' : 'writer'}.`);
    const unreached = new Set(used);
    const wires = used.flatMap((channel) => this.wireFrom(channel, unreached, cuts));
    for (const channel of unreached)
      throw faultAt(channel.at, `${describe(channel)} is driven only by itself.`);
    const { name, parameters, parts } = this;
    return { id: name, name, parameters, parts, wires, notes: [] };
  }

  /** Follows plain wires to the reader. The wire takes the first name on the way. */
  private wireFrom(first: Channel, unreached: Set<Channel>, cuts: Map<Wire, Token>): Wire[] {
    if (!first.writer || !isPort(first.writer)) return [];
    let name: string | undefined;
    let cut: Token | undefined;
    let end: WireEnd | Channel = first;
    while (!isPort(end)) {
      name ??= end.name;
      cut ??= end.cut;
      unreached.delete(end);
      end = end.reader as WireEnd | Channel;
    }
    const wire = { id: this.claim('w'), from: first.writer, to: end, ...(name && { name }) };
    if (cut) cuts.set(wire, cut);
    return [wire];
  }

  private claim(stem: string, label?: string): string {
    let id = label;
    while (id === undefined || this.ids.has(id)) {
      const count = (this.counts.get(label ?? stem) ?? 0) + 1;
      this.counts.set(label ?? stem, count);
      id = `${label ?? stem}_${count}`;
    }
    this.ids.add(id);
    return id;
  }
}

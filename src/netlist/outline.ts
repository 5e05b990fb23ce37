// A netlist without its behaviour: plain data that can cross threads, indexed like the netlist itself.
import type { Value } from '../language/values.ts';
import type { Channel, Netlist, NetPart } from './netlist.ts';

export interface OutlinePart extends Omit<NetPart, 'behaviour' | 'moves'> {
  /** A queue's size, with its parameters filled in. */
  readonly size?: number;
}

export type OutlineChannel = Omit<Channel, 'always'>;

export interface Outline {
  readonly parts: readonly OutlinePart[];
  readonly channels: readonly OutlineChannel[];
  readonly palette: readonly Value[];
}

export function outlineOf({ parts, channels, palette }: Netlist): Outline {
  return {
    parts: parts.map(({ behaviour, moves: _, ...part }) =>
      behaviour.role === 'queue' ? { ...part, size: behaviour.size } : part,
    ),
    channels: channels.map(({ always: _, ...channel }) => channel),
    palette,
  };
}

// What minimising in context keeps unless it is told otherwise.
import type { Outline } from '../netlist/outline.ts';

/** The channels at sources and sinks, and those that are asserted never to block. */
export function defaultKept({ parts, channels }: Outline): string[] {
  return channels
    .filter(
      ({ from, to, neverBlocks }) =>
        neverBlocks || parts[from.part].kind === 'source' || parts[to.part].kind === 'sink',
    )
    .map((channel) => channel.name);
}

// Says which packet leaving a junction continues the journey of which packet entering it.
import { append } from '../language/multimap.ts';
import { optionOf } from '../netlist/firings.ts';
import type { Move, NetPart } from '../netlist/netlist.ts';
import { consumes, type Option } from '../primitives/primitive.ts';

/** Ports of the junction. */
export interface Handover {
  readonly input: number;
  readonly output: number;
}

/**
 * For each option. Where packets are joined, one that has no bearing on the result is a token, such as a
 * credit, and its journey ends there unless `throughTokens` is set.
 */
export function handoversOf(part: NetPart, throughTokens: boolean): Handover[][] {
  if (part.behaviour.role !== 'junction') return [];
  const moves = new Map<number, Move[]>();
  for (const move of part.moves) append(moves, move.option, move);
  return part.behaviour.options.map((option, index) =>
    option.writes.flatMap((output, written) => {
      const taken = option.reads.filter((port) => consumes(option, port));
      const carriers = throughTokens ? [] : carriersOf(option, written, moves.get(index) ?? []);
      return (carriers.length > 0 ? carriers : taken).map((input) => ({ input, output }));
    }),
  );
}

/** Whether a state machine takes a packet in, to answer it in a later cycle. */
export function remembers(part: NetPart, { option, from, to }: Move): boolean {
  return from !== to && optionOf(part, option).writes.length === 0;
}

function carriersOf(option: Option, written: number, moves: readonly Move[]): number[] {
  const { reads, writes } = option;
  // With as many packets out as in, they cross side by side.
  if (reads.length === writes.length) return [reads[written]];
  return reads.filter((port, read) => consumes(option, port) && bearsOn(moves, read, written));
}

/** Whether the output is a copy of that input, or changes with it. */
function bearsOn(moves: readonly Move[], read: number, written: number): boolean {
  if (moves.every(({ inputs, outputs }) => inputs[read] === outputs[written])) return true;
  const results = new Map<string, number>();
  return moves.some(({ inputs, outputs, from }) => {
    const rest = `${from} ${inputs.filter((_, k) => k !== read)}`;
    if (!results.has(rest)) results.set(rest, outputs[written]);
    return results.get(rest) !== outputs[written];
  });
}

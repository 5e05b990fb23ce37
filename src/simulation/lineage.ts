// Which packet that enters a junction lives on in each that leaves it.
import type { NetPart } from '../netlist/netlist.ts';

/** One output of one option. */
export interface Descent {
  readonly option: number;
  readonly output: number;
  /** The channels that it reads, those whose packet passes unchanged first. */
  readonly inputs: readonly number[];
}

export function descentsOf({ behaviour, moves, inputs, outputs }: NetPart): Descent[] {
  if (behaviour.role !== 'junction') return [];
  return behaviour.options.flatMap(({ reads, writes, keeps }, option) =>
    writes.map((port, k) => {
      const changes = (read: number): boolean =>
        reads.length > 1 &&
        moves.some((move) => move.option === option && move.inputs[reads.indexOf(read)] !== move.outputs[k]);
      const ranked = reads
        .filter((read) => !keeps?.includes(read))
        .map((read) => ({ channel: inputs[read], rank: Number(changes(read)) }))
        .sort((a, b) => a.rank - b.rank);
      return { option, output: outputs[port], inputs: ranked.map(({ channel }) => channel) };
    }),
  );
}

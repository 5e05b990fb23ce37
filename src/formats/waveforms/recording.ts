// The files that record a run cycle by cycle. Each is written in pieces, so a long run need not fit in memory.
import { LimitError } from '../../language/errors.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { writeTrace } from '../../simulation/trace-file.ts';
import { wavesOf } from '../../simulation/waves.ts';
import { writeTestBench } from '../verilog/test-bench.ts';
import { writeWaveTable } from './table.ts';
import { writeVcd } from './vcd.ts';

export const RECORDINGS = ['vcd', 'csv', 'testbench', 'trace'] as const;

export type Recording = (typeof RECORDINGS)[number];

const CHARACTERS_A_PIECE = 2 ** 18;
/** Choices in all. A longer trace would be too large to read back. */
const MAX_TRACE = 4_000_000;

/** Runs the first `cycles` cycles of the simulation again. */
export function* record(
  kind: Recording,
  simulation: Simulation,
  cycles: number,
  title: string,
): Generator<string> {
  let piece = '';
  for (const text of textsOf(kind, simulation, cycles, title)) {
    piece += text;
    if (piece.length < CHARACTERS_A_PIECE) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

function textsOf(kind: Recording, simulation: Simulation, cycles: number, title: string): Iterable<string> {
  const { fabric, rig, start } = simulation;
  switch (kind) {
    case 'vcd':
      return writeVcd(wavesOf(rig), simulation.signals(start, cycles));
    case 'csv':
      return writeWaveTable(wavesOf(rig), simulation.signals(start, cycles));
    case 'testbench':
      return writeTestBench(fabric, title, rig, simulation.signals(start, cycles));
    case 'trace': {
      const most = Math.floor(MAX_TRACE / (rig.decisions.length + 6));
      if (cycles > most)
        throw new LimitError(`A trace of this fabric can hold ${most} cycles, not ${cycles}.`);
      return [writeTrace(fabric, simulation.trace(cycles))];
    }
  }
}

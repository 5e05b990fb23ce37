// Writes waveforms as CSV, with a row for each cycle.
import { show } from '../../language/values.ts';
import type { Wave } from '../../simulation/waves.ts';
import { csvCell, csvLine } from '../csv.ts';

export function* writeWaveTable(waves: readonly Wave[], cycles: Iterable<Int32Array>): Generator<string> {
  const legends = new Set(waves.map((wave) => wave.values));
  const texts = new Map(
    [...legends].map((values) => [
      values,
      values?.map((value) => csvCell(typeof value === 'number' ? value : show(value))),
    ]),
  );
  const labels = waves.map((wave) => texts.get(wave.values));
  yield csvLine(['cycle', ...waves.map(({ owner, field }) => `${owner}.${field}`)]);
  let cycle = 0;
  for (const values of cycles) {
    const cells = waves.map(({ signal, valid }, k) =>
      values[valid] ? (labels[k]?.[values[signal]] ?? values[signal]) : '',
    );
    yield `${[cycle++, ...cells].join(',')}\n`;
  }
}

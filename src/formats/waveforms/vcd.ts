// Writes waveforms as a value change dump (IEEE 1364), under the names of the Verilog export.
import { bitsFor } from '../../circuit/circuit.ts';
import { show } from '../../language/values.ts';
import type { Wave } from '../../simulation/waves.ts';
import { Identifiers, quoted } from '../verilog/identifiers.ts';

/** Cycle k lasts from time 10k to 10k + 10, and begins with a rising edge. */
const PERIOD = 10;
const CLOCK = codeOf(0);

export function* writeVcd(waves: readonly Wave[], cycles: Iterable<Int32Array>): Generator<string> {
  const codes = waves.map((_, index) => codeOf(index + 1));
  yield header(waves, codes);
  const shown = new Int32Array(waves.length).fill(-2);
  let time = 0;
  for (const values of cycles) {
    let changes = `#${time}\n1${CLOCK}\n`;
    for (let k = 0; k < waves.length; k++) {
      const { signal, valid, max } = waves[k];
      const value = values[valid] ? values[signal] : -1;
      if (value === shown[k]) continue;
      shown[k] = value;
      const bits = value < 0 ? 'x' : value.toString(2);
      changes += max > 1 ? `b${bits} ${codes[k]}\n` : `${bits}${codes[k]}\n`;
    }
    yield `${changes}#${time + PERIOD / 2}\n0${CLOCK}\n`;
    time += PERIOD;
  }
  yield `#${time}\n`;
}

function header(waves: readonly Wave[], codes: readonly string[]): string {
  const identifiers = new Identifiers();
  let stem = '';
  const variables = waves.map(({ owner, field, max }, k) => {
    const ofChannel = ['irdy', 'trdy', 'data'];
    if (field === 'irdy')
      stem = identifiers.claimStem(
        owner,
        ofChannel.map((name) => `_${name}`),
      );
    const name = ofChannel.includes(field) ? `${stem}_${field}` : identifiers.claim(`${owner}.${field}`);
    return `$var wire ${bitsFor(max)} ${codes[k]} ${name}${max > 1 ? ` [${bitsFor(max) - 1}:0]` : ''} $end`;
  });
  const legends = [...new Map(waves.map((wave) => [wave.values, wave])).values()].flatMap(
    ({ owner, field, values = [] }) =>
      values.map(
        (value, k) =>
          `  ${field === 'data' ? 'data' : `state of ${quoted(owner)}`} ${k} is ${quoted(show(value))}`,
      ),
  );
  return [
    '$version Garland $end',
    '$comment',
    ...legends.map((line) => line.replaceAll('$', '\\u0024')),
    '$end',
    '$timescale 1ns $end',
    '$scope module fabric $end',
    `$var wire 1 ${CLOCK} clk $end`,
    ...variables,
    '$upscope $end',
    '$enddefinitions $end',
    '',
  ].join('\n');
}

/** Lower-case letters only, since some readers mistake a code with `$` or `#` for a command. */
function codeOf(index: number): string {
  return (index >= 26 ? codeOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(97 + (index % 26));
}

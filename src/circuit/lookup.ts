// A table with several keys, built from tables with one.
import type { CircuitBuilder } from './builder.ts';
import { FALSE, type Signal } from './circuit.ts';

export interface Row {
  readonly keys: readonly number[];
  readonly value: number;
}

/** The value of the row whose keys are on `signals`, or 0 if there is none. */
export function lookup(c: CircuitBuilder, signals: readonly Signal[], rows: readonly Row[]): Signal {
  if (rows.length === 0) return FALSE;
  if (signals.length === 0) return c.constant(rows[0].value);
  if (rows.length === 1) {
    const [{ keys, value }] = rows;
    return c.mux(c.and(...signals.map((signal, k) => c.is(signal, keys[k]))), c.constant(value), FALSE);
  }
  // Fold the keys into one, numbering what occurs from 1 so that 0 stays "no row".
  let combined = signals[0];
  let codes = rows.map((row) => row.keys[0]);
  for (let k = 1; k < signals.length; k++) {
    const low = numbering(codes, 1);
    const high = numbering(
      rows.map((row) => row.keys[k]),
      low.size + 1,
    );
    combined = c.add(c.table(combined, low), c.table(signals[k], high));
    codes = rows.map((row, index) => (low.get(codes[index]) ?? 0) + (high.get(row.keys[k]) ?? 0));
  }
  return c.table(combined, new Map(rows.map((row, index) => [codes[index], row.value])));
}

function numbering(keys: readonly number[], stride: number): Map<number, number> {
  return new Map([...new Set(keys)].map((key, index) => [key, (index + 1) * stride]));
}

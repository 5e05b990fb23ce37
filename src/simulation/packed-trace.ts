// A trace file made small enough for a link.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../language/errors.ts';
import type { Fabric } from '../netlist/lower.ts';
import { replay, type Trace } from './trace.ts';
import { readTrace, writeTrace } from './trace-file.ts';

/** Whatever unpacks to more is cut here, and then refused as a cut trace. */
const MAX_BYTES = 16 * 2 ** 20;

/** Uses only characters that need no escape in a URL. */
export function packTrace(fabric: Fabric, trace: Trace): string {
  const bytes = deflateSync(strToU8(writeTrace(fabric, withoutNoise(fabric, trace))), { level: 9 });
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function unpackTrace(fabric: Fabric, packed: string): Trace {
  return readTrace(fabric, unpack(packed));
}

function unpack(packed: string): string {
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    return strFromU8(inflateSync(bytes, { out: new Uint8Array(MAX_BYTES) }));
  } catch {
    throw new InputError('The trace in the link is cut or damaged.');
  }
}

/** Choices that have no effect become 0, which packs well. */
function withoutNoise(fabric: Fabric, trace: Trace): Trace {
  const cycles: number[][] = [];
  replay(fabric, trace, (values) =>
    cycles.push(fabric.circuit.choices.map(({ signal, matters }) => (values[matters] ? values[signal] : 0))),
  );
  return { ...trace, cycles };
}

import { describe, expect, it } from 'vitest';
import { draw } from '../../testing/parts.ts';
import { replay } from '../simulation/trace.ts';
import { channelNamed, elaborate, netlistOf } from './elaborate.ts';
import { lower } from './lower.ts';

function crossing(middle, [writer, reader]) {
  const diagram = draw((p) => {
    const [written] = p.source({ name: 'w', mode: 'eager', domain: 'writer' });
    p.sink({ mode: 'eager', domain: 'reader' }, ...p.sketch.add({ name: 'x', ...middle }, written));
  });
  return {
    ...diagram,
    domains: [
      { name: 'writer', phase: 0, ...writer },
      { name: 'reader', phase: 0, ...reader },
    ],
  };
}

/** The ticks on which packets are written and read. */
function transfers(diagram, length, slips = []) {
  const fabric = lower(netlistOf(diagram));
  const cycles = Array.from({ length }, (_, tick) =>
    fabric.circuit.choices.map(() => Number(slips.includes(tick))),
  );
  return ['w.o', 'x.o'].map((name) => {
    const { irdy, trdy } = fabric.channels[channelNamed(fabric.netlist, name).index];
    const ticks = [];
    replay(fabric, { cycles }, (values, tick) => values[irdy] && values[trdy] && ticks.push(tick));
    return ticks;
  });
}

/** The same from the definition, with the pointers that the circuit does without. */
function plainTransfers(style, size, clocks, length) {
  const stages = { asynchronous: 2, mesochronous: 1, pausible: 0 }[style];
  const [writes, reads] = [[], []];
  let [seenWrites, seenReads, wait] = [Array(stages).fill(0), Array(stages).fill(0), 0];
  for (let tick = 0; tick < length; tick++) {
    const [writerEdge, readerEdge] = clocks.map(({ period, phase }) => tick % period === phase);
    const [written, read] = [writes.length, reads.length];
    if (writerEdge && wait-- <= 0 && written - (seenReads.at(-1) ?? read) < size) {
      writes.push(tick);
      wait = style === 'asynchronous' ? 2 : 0;
    }
    if (readerEdge && (seenWrites.at(-1) ?? written) > read) reads.push(tick);
    if (writerEdge) seenReads = [read, ...seenReads].slice(0, stages);
    if (readerEdge) seenWrites = [written, ...seenWrites].slice(0, stages);
  }
  return [writes, reads];
}

describe('a sync', () => {
  it('moves packets on the ticks that pointers through synchronisers give', () => {
    const clocks = [1, 2, 3, 5].flatMap((period) =>
      [...new Set([0, period - 1])].map((phase) => ({ period, phase })),
    );
    for (const style of ['asynchronous', 'mesochronous', 'pausible']) {
      for (const pair of clocks.flatMap((a) => clocks.map((b) => [a, b]))) {
        if (style === 'mesochronous' && pair[0].period !== pair[1].period) continue;
        for (const size of [1, 3]) {
          expect(transfers(crossing({ kind: 'sync', style, size }, pair), 60)).toEqual(
            plainTransfers(style, size, pair, 60),
          );
        }
      }
    }
  });

  it('shows an asynchronous write at the third edge of the reader after it', () => {
    expect(transfers(crossing({ kind: 'sync' }, [{ period: 1 }, { period: 2 }]), 7)).toEqual([[0, 3], [6]]);
  });

  it('that is pausible lets an edge slip by one tick, once, and the later edges with it', () => {
    const diagram = crossing({ kind: 'sync', style: 'pausible' }, [{ period: 1 }, { period: 3 }]);
    expect(transfers(diagram, 11)[1]).toEqual([3, 6, 9]);
    expect(transfers(diagram, 11, [3, 4])[1]).toEqual([4, 7, 10]);
  });
});

describe('clock domains are refused', () => {
  const messages = (diagram) => elaborate(diagram).diagnostics.map(({ message }) => message);
  const unequal = [{ period: 1 }, { period: 2 }];

  it('where a wire crosses without a sync', () => {
    expect(messages(crossing({ kind: 'queue', domain: 'writer' }, unequal))).toEqual([
      'Wire "x.o" crosses from clock domain "writer" to "reader". Put a sync on it.',
    ]);
  });

  it('where a mesochronous sync joins unequal periods', () => {
    expect(messages(crossing({ kind: 'sync', style: 'mesochronous' }, unequal))).toEqual([
      expect.stringContaining('equal periods, not 1 and 2'),
    ]);
  });

  it('where a part names one that does not exist', () => {
    expect(messages(crossing({ kind: 'queue', domain: 'raeder' }, unequal))).toEqual([
      expect.stringContaining('Did you mean "reader"?'),
    ]);
  });
});

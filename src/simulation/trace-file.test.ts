import { describe, expect, it } from 'vitest';
import { Sketch } from '../document/sketch.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { readTrace, writeTrace } from './trace-file.ts';

function pipe({ size = 2, sink = 'out', change = (_diagram) => {} } = {}) {
  const s = new Sketch();
  const [packets] = s.add({ kind: 'source', name: 'in', colours: '0..2' });
  s.add({ kind: 'sink', name: sink }, ...s.add({ kind: 'queue', name: 'q', size }, packets));
  change(s.diagram);
  return lower(netlistOf(s.diagram));
}

const fabric = pipe();
const filling = (of) => ({
  cycles: [0, 1, 2, 3, 4].map((k) =>
    of.circuit.choices.map(({ role }) => ({ offer: 1, colour: k % 3, ready: 0 })[role]),
  ),
  loopStart: 4,
});
const trace = filling(fabric);
const text = writeTrace(fabric, trace);

describe('trace files', () => {
  it('keep the choices and the loop', () => {
    expect(readTrace(fabric, text)).toEqual(trace);
    expect(readTrace(fabric, writeTrace(fabric, { cycles: [] }))).toEqual({ cycles: [] });
  });

  it('survive moving and reordering the parts', () => {
    const moved = pipe({
      change: ({ sheets: [sheet] }) => {
        sheet.parts.reverse()[0].x = 300;
        sheet.wires.reverse();
      },
    });
    expect(readTrace(moved, text)).toEqual(filling(moved));
  });

  it('name the first cycle in which another diagram behaves otherwise', () => {
    expect(() => readTrace(pipe({ size: 3 }), text)).toThrow(/at cycle 2: .*another diagram/);
    expect(() => readTrace(pipe({ sink: 'other' }), text)).toThrow(/at cycle 0: it lacks "other.ready"/);
  });

  it('name the cycle at which they are cut', () => {
    const lines = text.split('\n');
    expect(() => readTrace(fabric, `${lines.slice(0, 4).join('\n')}\n[[1,`)).toThrow(/at cycle 3: .*cut/);
    expect(() => readTrace(fabric, text.replace('"length":5', '"length":9'))).toThrow(/at cycle 5: .*of 9/);
    for (let end = 0; end < text.length - 1; end++)
      expect(() => readTrace(fabric, text.slice(0, end))).toThrow(/trace/);
  });

  it('refuse a choice out of range, a false loop and a newer version', () => {
    expect(() => readTrace(fabric, text.replace('[[1,', '[[7,'))).toThrow(/at cycle 0: "in.offer" must be/);
    expect(() => readTrace(fabric, text.replace('"loopStart":4', '"loopStart":1'))).toThrow(/not return/);
    expect(() => readTrace(fabric, text.replace('"version":1', '"version":2'))).toThrow(/Update Garland/);
  });
});

import { describe, expect, it } from 'vitest';
import { draw } from '../../testing/parts.ts';
import { restore } from '../document/restore.ts';
import { show } from '../language/values.ts';
import { channelNamed, elaborate, netlistOf } from './elaborate.ts';

const problems = (diagram) =>
  elaborate(diagram).diagnostics.map(({ severity, message, places }) => [severity, message, places[0]?.id]);
const coloursOn = (diagram, name) => {
  const netlist = netlistOf(diagram);
  return channelNamed(netlist, name).colours.map((colour) => show(netlist.palette[colour]));
};

describe('diagnostics point at', () => {
  it('an open port', () => {
    const diagram = draw((p) => p.sink({}, ...p.join({ name: 'j1' }, ...p.source(), p.sketch.lead())));
    expect(problems(diagram)).toEqual([['error', 'Join "j1": input b is not connected.', 'j1']]);
  });

  it('a port with two wires', () => {
    const diagram = draw((p) => {
      const [out] = p.source({ name: 's' });
      p.sink({}, { ...out });
      p.sink({}, { ...out });
    });
    expect(problems(diagram)).toEqual([
      ['error', 'Source "s": output o has 2 wires. Put a fork there.', 's'],
    ]);
  });

  it('a type error, with its setting and range', () => {
    const diagram = draw((p) =>
      p.sink({}, ...p.function({ name: 'f', expression: '1 + p.dst' }, ...p.source({ colours: 'req' }))),
    );
    expect(elaborate(diagram).diagnostics).toMatchObject([
      {
        message: 'Function "f", expression: req has no field "dst".',
        setting: 'expression',
        range: { from: 4, to: 9 },
      },
    ]);
  });

  it('a colour that no switch output takes', () => {
    const diagram = draw((p) => {
      for (const out of p.switch(
        { name: 'sw', conditions: ['p == a', 'p == b'] },
        ...p.source({ colours: 'a | b | c' }),
      ))
        p.sink({}, out);
    });
    expect(problems(diagram)).toEqual([
      ['error', expect.stringContaining('c can arrive, but no output takes it'), 'sw'],
    ]);
  });

  const ring = (inner) =>
    draw((p) => {
      const back = p.sketch.lead();
      const [out, again] = p.fork(
        { name: 'f' },
        ...p.merge({ name: 'm' }, ...p.source({ colours: '0' }), back),
      );
      p.sketch.drive(back, inner(p, again));
      p.sink({}, out);
    });

  it('a data loop without a queue', () => {
    expect(problems(ring((_, lead) => lead))).toEqual([
      ['error', expect.stringMatching(/circle through "[fm]", "[fm]"/), expect.any(String)],
    ]);
  });

  it('colours that grow without bound, as a limit', () => {
    const growing = ring(
      (p, lead) => p.queue({}, ...p.function({ name: 'up', expression: '{inner: p}' }, lead))[0],
    );
    expect(problems(growing)).toEqual([
      ['limit', expect.stringContaining('more values than can be told apart'), 'up'],
    ]);
  });

  it('a subcircuit that contains itself', () => {
    const diagram = draw((p) => {
      p.sketch.subcircuit('loop').add({ kind: 'subcircuit', sheet: 'loop', name: 'again' });
      p.subcircuit({ sheet: 'loop', name: 'outer' });
    });
    expect(elaborate(diagram).diagnostics).toMatchObject([
      {
        message: expect.stringContaining('"loop" contains itself'),
        places: [{ path: ['outer'], id: 'again' }],
      },
    ]);
  });

  it('subcircuits that unfold to billions of parts', () => {
    const diagram = draw((p) => {
      p.sketch.subcircuit('s0');
      for (let k = 1; k < 40; k++) {
        const sheet = p.sketch.subcircuit(`s${k}`);
        for (const _ of 'ab') sheet.add({ kind: 'subcircuit', sheet: `s${k - 1}` });
      }
      p.subcircuit({ sheet: 's39' });
    });
    expect(problems(diagram)[0][1]).toContain('unfolds to more than');
  });

  it('a circular handshake, with a warning', () => {
    const diagram = draw((p) => p.sink({}, ...p.join({}, ...p.fork({ name: 'f' }, ...p.source()))));
    expect(problems(diagram)).toEqual([['warning', expect.stringContaining('rendezvous'), 'f']]);
  });
});

describe('subcircuits', () => {
  const diagram = draw((p) => {
    p.sketch.sheet.parameters.push({ name: 'N', value: 3 });
    const stage = p.sketch.subcircuit('stage');
    stage.sheet.parameters.push({ name: 'k', value: 1 });
    draw(
      (q) => q.output({}, ...q.named('inner', q.queue({ name: 'q', size: 'k + N' }, ...q.input()))),
      stage,
    );
    const [first] = p.subcircuit({ sheet: 'stage', name: 'x', arguments: { k: '2 * N' } }, ...p.source());
    p.sink({}, ...p.named('end', p.subcircuit({ sheet: 'stage', name: 'y' }, first)));
  });
  const sizes = (parameters) =>
    netlistOf(diagram, parameters).parts.flatMap(({ name, behaviour }) =>
      behaviour.size ? [`${name} ${behaviour.size}`] : [],
    );

  it('take arguments, defaults and global parameters', () => {
    expect(sizes()).toEqual(['x.q 9', 'y.q 4']);
    expect(sizes({ N: 1 })).toEqual(['x.q 3', 'y.q 2']);
    expect(() => sizes({ M: 1 })).toThrow('Did you mean "N"?');
  });

  it('give a channel its outermost name, and keep every wire that it is drawn as', () => {
    const channel = channelNamed(netlistOf(diagram), 'y.inner');
    expect(channel.name).toBe('end');
    expect(channel.wires.map(({ path }) => path)).toEqual([['y'], []]);
  });

  it('survive JSON, and a wire to nowhere does not', () => {
    const data = JSON.parse(JSON.stringify(diagram));
    expect(restore(data)).toEqual(diagram);
    data.sheets[1].wires[0].to.port = 'in7';
    expect(() => restore(data)).toThrow('sheets[1].wires[0].to: "in7" is not among the inputs of "q".');
    expect(() => restore({ ...data, version: 99 })).toThrow('newer Garland');
  });
});

describe('a 32-bit field', () => {
  const routed = (condition) =>
    draw((p) => {
      const [hit, miss] = p.switch(
        { name: 'sw', conditions: [condition, 'true'] },
        ...p.source({ name: 's', colours: '{k: a | b, w: 0..4294967295}' }),
      );
      p.sink({}, hit);
      p.sink({}, miss);
    });

  it('costs nothing unless it is read', () => {
    expect(coloursOn(routed('p.k == a'), 's.o')).toHaveLength(2);
  });

  it('is split just where a condition tells its values apart', () => {
    expect(coloursOn(routed('p.k == a && p.w + 1 > 4096'), 'sw.a')).toEqual(['{k: a, w: 4096..4294967295}']);
    expect(coloursOn(routed('p.k == a && p.w % 2 == 1'), 'sw.a')).toEqual(['{k: a, w: 1..4294967295 by 2}']);
  });

  it('meets a limit when every value counts', () => {
    expect(problems(routed('p.w / 3 * 3 == p.w'))[0][0]).toBe('limit');
  });
});

describe('a channel is watched', () => {
  it('if it leaves a source or a queue, unless only patient sources feed it or the user says otherwise', () => {
    const diagram = draw((p) => {
      const [tokens] = p.queue({ name: 'credits' }, ...p.source({ name: 'mint', patient: true }));
      const [joined] = p.join(
        { name: 'j' },
        p.sketch.mark(p.source({ name: 's' })[0], { watched: false }),
        tokens,
      );
      p.sink({}, ...p.queue({ name: 'q' }, joined));
    });
    expect(netlistOf(diagram).channels.flatMap(({ name, watched }) => (watched ? [name] : []))).toEqual([
      'q.o',
    ]);
  });
});

import { describe, expect, it } from 'vitest';
import { draw } from '../../testing/parts.ts';
import { show } from '../language/values.ts';
import { channelNamed, netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { frameOf } from '../simulation/frame.ts';
import { replay } from '../simulation/trace.ts';

/** One word a cycle: the packet that transfers, `(packet)` if it is blocked, or `.`. Unnamed choices are 0. */
function wave(diagram, channel, length, script = {}) {
  const fabric = lower(netlistOf(diagram));
  const cycles = Array.from({ length }, (_, cycle) =>
    fabric.circuit.choices.map(({ name }) => Number(script[name]?.[cycle] ?? 0)),
  );
  const words = [];
  replay(fabric, { cycles }, (values) => {
    const { state, colour } = frameOf(fabric, values).channels[channelNamed(fabric.netlist, channel).index];
    const packet = state !== 'idle' && show(fabric.netlist.palette[colour]);
    words.push(state === 'transferring' ? packet : packet ? `(${packet})` : '.');
  });
  return words.join(' ');
}

const eager = (colours = 'a') => ({ colours, mode: 'eager' });

describe('a source and a sink', () => {
  const link = draw((p) => p.sink({ name: 'k' }, ...p.source({ name: 's', colours: 'a | b' })));

  it('hold an offer unchanged until it transfers', () => {
    expect(wave(link, 's.o', 5, { 's.offer': '01000', 's.colour': '01000', 'k.ready': '00010' })).toBe(
      '. (b) (b) b .',
    );
  });

  it('stay ready until a transfer', () => {
    expect(wave(link, 's.o', 4, { 's.offer': '0011', 'k.ready': '1000' })).toBe('. . a (a)');
  });
});

describe('a queue', () => {
  const row = (queue) =>
    draw((p) => p.sink({ mode: 'eager' }, ...p.queue({ name: 'q', ...queue }, ...p.source(eager()))));

  it('of size 1 carries a packet every other cycle, and of size 2 every cycle', () => {
    expect(wave(row({ size: 1 }), 'q.o', 5)).toBe('. a . a .');
    expect(wave(row({ size: 2 }), 'q.o', 5)).toBe('. a a a a');
  });

  it('gives its initial packets first, in order', () => {
    expect(wave(row({ size: 4, initial: [{ value: '1', count: 2 }, { value: '2' }] }), 'q.o', 5)).toBe(
      '1 1 2 a a',
    );
  });
});

describe('a merge', () => {
  const merged = (arbiter, first = eager('a')) =>
    draw((p) =>
      p.sink(
        { name: 'k' },
        ...p.merge({ name: 'm', arbiter }, ...p.source({ name: 's', ...first }), ...p.source(eager('b'))),
      ),
    );

  it('holds its grant while the packet is blocked', () => {
    expect(wave(merged('fair'), 'm.o', 4, { 'm.grant': '1000', 'k.ready': '0011' })).toBe('(b) (b) b a');
    expect(
      wave(merged('priority', { colours: 'a' }), 'm.o', 4, { 's.offer': '0100', 'k.ready': '0011' }),
    ).toBe('(b) (b) b a');
  });

  it('takes turns, or always prefers its first input', () => {
    expect(wave(merged('round-robin'), 'm.o', 5, { 'k.ready': '11011' })).toBe('a b (a) a b');
    expect(wave(merged('priority'), 'm.o', 3, { 'k.ready': '111' })).toBe('a a a');
  });
});

describe('a fork', () => {
  it('offers on one output only while the others are ready', () => {
    const diagram = draw((p) => {
      const [a, b] = p.fork({ name: 'f', outputs: ['p + 1', 'p'] }, ...p.source(eager('1')));
      p.sink({ name: 'x' }, a);
      p.sink({ name: 'y' }, b);
    });
    expect(wave(diagram, 'f.a', 4, { 'x.ready': '0010', 'y.ready': '0100' })).toBe('. (2) 2 .');
  });
});

describe('a state machine', () => {
  it('must take a transition when one is enabled, and counts with its variables', () => {
    const machine = {
      name: 'm',
      states: [{ name: 'counting' }, { name: 'done' }],
      variables: [{ name: 'n', type: '0..2', initial: '0' }],
      transitions: [
        {
          from: 'counting',
          to: 'counting',
          read: 'i',
          write: 'o',
          value: 'n',
          guard: 'n < 2',
          updates: [{ variable: 'n', value: 'n + 1' }],
        },
        { from: 'counting', to: 'done', write: 'o', value: "'end'", guard: 'n == 2' },
      ],
    };
    const diagram = draw((p) => p.sink({ name: 'k' }, ...p.machine(machine, ...p.source(eager()))));
    expect(wave(diagram, 'm.o', 5, { 'k.ready': '10111' })).toBe('0 . 1 end .');
  });
});

describe('a match', () => {
  it('keeps its key on a miss', () => {
    const diagram = draw((p) => {
      for (const out of p.match(
        { name: 'm' },
        ...p.source({ name: 'key', ...eager('a') }),
        ...p.source({ name: 'd', ...eager('a | b') }),
      )) {
        p.sink({ mode: 'eager' }, out);
      }
    });
    expect(['key.o', 'm.hit', 'm.miss'].map((name) => wave(diagram, name, 3, { 'd.colour': '110' }))).toEqual(
      ['(a) (a) a', '. . a', 'b b .'],
    );
  });
});

describe('a rendezvous', () => {
  it('lets a fork feed a join directly', () => {
    const diagram = draw((p) =>
      p.sink(
        { name: 'k' },
        ...p.join({ name: 'j', result: 'a + b' }, ...p.fork({}, ...p.source(eager('2')))),
      ),
    );
    expect(wave(diagram, 'j.o', 3, { 'k.ready': '011' })).toBe('. 4 4');
  });

  it('leaves a conflict to a free choice, and never idles instead', () => {
    const diagram = draw((p) =>
      p.sink(
        { mode: 'eager' },
        ...p.merge({ name: 'm' }, ...p.machine({}, ...p.source(eager('a'))), ...p.source(eager('b'))),
      ),
    );
    const [{ name }, ...more] = lower(netlistOf(diagram)).circuit.choices;
    expect(more).toEqual([]);
    expect(
      wave(diagram, 'm.o', 2, { [name]: '01' })
        .split(' ')
        .sort(),
    ).toEqual(['a', 'b']);
  });
});

import { describe, expect, it } from 'vitest';
import { emptyDiagram, type PartInput, partSchema } from '../document/diagram.ts';
import { loadExample } from '../document/examples.ts';
import { portsOf } from '../document/ports.ts';
import { record } from '../language/values.ts';
import { PRIMITIVES } from '../primitives/catalogue.ts';
import { GRID, OUTWARD } from './geometry.ts';
import { instanceSheet } from './instance.ts';
import { textWidth, wrap } from './labels.ts';
import { packetLooks } from './packets.ts';
import { drawSheet } from './sheet.ts';
import { symbolOf } from './symbols.ts';

const diagram = emptyDiagram();
const draw = (part: Partial<PartInput>) => symbolOf(partSchema.parse({ id: 'x', ...part }), diagram);
const texts = (part: Partial<PartInput>) => draw(part).labels.map(({ text }) => text);

describe('symbols', () => {
  it.each([...Object.keys(PRIMITIVES), 'input', 'output'])(
    'put the ports of a %s on its edge and on the grid',
    (kind) => {
      for (const rotation of [undefined, 90, 180, 270]) {
        for (const flipped of [false, true]) {
          const part = partSchema.parse({ kind, id: 'x', rotation, flipped });
          const { ports, width, height } = symbolOf(part, diagram);
          const { inputs, outputs } = portsOf(part, diagram);
          expect(ports.map(({ id }) => id)).toEqual([...inputs, ...outputs].map(({ id }) => id));
          expect(new Set(ports.map(({ x, y }) => `${x},${y}`)).size).toBe(ports.length);
          for (const { x, y, side } of ports) {
            expect(Math.abs(x % GRID) + Math.abs(y % GRID)).toBe(0);
            expect(x * OUTWARD[side].x + y * OUTWARD[side].y).toBe(OUTWARD[side].x ? width / 2 : height / 2);
          }
        }
      }
    },
  );

  it('flip before they rotate clockwise', () => {
    const [, first] = draw({ kind: 'fork', rotation: 90 }).ports;
    const [, flipped] = draw({ kind: 'fork', rotation: 90, flipped: true }).ports;
    expect([first, flipped]).toMatchObject([
      { x: 20, y: 20, side: 'bottom' },
      { x: -20, y: 20, side: 'bottom' },
    ]);
  });

  it('list a queue’s slots from its head', () => {
    expect(draw({ kind: 'queue', size: 3 }).slots.map(({ x }) => x)).toEqual([10, -10, -30]);
    expect(draw({ kind: 'queue', size: 3, rotation: 180 }).slots.map(({ x }) => x)).toEqual([-30, -10, 10]);
    expect(texts({ kind: 'queue', size: 4096 })).toContain('size 4096');
    expect(texts({ kind: 'queue', size: 'unknown +' })).toContain('size unknown +');
  });

  it('size a queue by the arguments of its instance', async () => {
    const agents = await loadExample('two-agents-deadlock');
    const { parts } = drawSheet(instanceSheet(agents, ['P.cc1']), agents);
    expect(parts.get('outstanding')?.symbol.slots).toHaveLength(4);
  });

  it('show a switch’s conditions, and the input that a join keeps', () => {
    expect(texts({ kind: 'switch', conditions: ['p is req', 'p.x > 1', 'true'] })).toEqual([
      'req',
      'p.x > 1',
      'else',
      'x',
    ]);
    const dot = (result: string) =>
      draw({ kind: 'join', result }).shapes.find(({ paint }) => paint === 'solid')?.d;
    expect([dot('a'), dot('b'), dot('a + b')]).toEqual([
      expect.stringMatching(/^M-10 -23/),
      expect.stringMatching(/^M-10 17/),
      undefined,
    ]);
  });
});

describe('labels', () => {
  it('wrap to their width and lose no character', () => {
    const text = `Some words, 日本語のテキストもあります, and ${'x'.repeat(70)}\nend`;
    const lines = wrap(text, 120, 'note');
    expect(lines.every((line) => textWidth(line, 'note') <= 120)).toBe(true);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replace(/\s/g, ''));
  });

  it('differ for every colour, so that hue is never the only clue', () => {
    const kinds = ['req', 'rsp', 'rdq'];
    const palette = kinds.flatMap((t) =>
      [1, 11].map((n) =>
        record([
          ['t', t],
          ['n', n],
          ['s', 'P'],
        ]),
      ),
    );
    expect(packetLooks([palette[0], palette[2]]).map(({ label }) => label)).toEqual(['q1P', 'p1P']);
    expect(new Set(packetLooks(palette).map(({ label }) => label)).size).toBe(palette.length);
  });

  it('tell similar packets apart', () => {
    const looks = packetLooks([
      'token',
      'req',
      'data_a',
      'data_b',
      record([
        ['x', 1],
        ['ok', true],
      ]),
    ]);
    expect(looks.map(({ label }) => label)).toEqual(['•', 'req', 'daa', 'dab', '1T']);
    expect(new Set(looks.map(({ fill }) => fill)).size).toBe(5);
  });
});

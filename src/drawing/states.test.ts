import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centreOf, overlaps } from './geometry.ts';
import { labelBox } from './labels.ts';
import { drawStates, transitionText } from './states.ts';

const named = (count: number) => Array.from({ length: count }, (_, k) => ({ name: `s${k}` }));

describe('a state diagram', () => {
  it('words a transition as cause and effect', () => {
    const ends = { from: 'a', to: 'b' };
    expect(transitionText({ ...ends, read: 'x', write: 'o' })).toBe('x / o');
    const updates = [{ variable: 'n', value: 'n + 1' }];
    expect(transitionText({ ...ends, guard: 'n < 3', write: 'o', value: 'n', updates })).toBe(
      '[n < 3] / o(n), n := n + 1',
    );
  });

  it('keeps given positions, and leaves out a transition to no state', () => {
    const states = [{ name: 'a', x: 40, y: -30 }, { name: 'b' }];
    const drawn = drawStates({
      states,
      transitions: [
        { from: 'a', to: 'gone' },
        { from: 'a', to: 'b' },
      ],
    });
    expect(centreOf(drawn.states[0].box)).toEqual({ x: 40, y: -30 });
    expect(drawn.arcs.map(({ transitions }) => transitions)).toEqual([[1]]);
  });

  it('draws every transition once, and no state on another', () => {
    const edges = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 25 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 16 }), edges, (count, pairs) => {
        const transitions = pairs.map(([a, b]) => ({
          from: `s${a % count}`,
          to: `s${b % count}`,
          read: 'x',
        }));
        const { states, arcs } = drawStates({ states: named(count), transitions });
        expect(arcs.flatMap((arc) => arc.transitions).sort((a, b) => a - b)).toEqual([...transitions.keys()]);
        expect(arcs.map(({ d, arrow }) => d + arrow).join()).not.toContain('NaN');
        expect(states.filter((a) => states.some((b) => a !== b && overlaps(a.box, b.box)))).toEqual([]);
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  it('keeps a long label off its own sloping arc', () => {
    const states = [
      { name: 'a', x: 0, y: 0 },
      { name: 'b', x: 500, y: 100 },
    ];
    const [arc] = drawStates({
      states,
      transitions: [{ from: 'a', to: 'b', guard: 'p is CacheMessage && p.colour == GetX' }],
    }).arcs;
    const { x, y, width, height } = labelBox(arc.labels[0]);
    const sides = [x, x + width].flatMap((across) => [y, y + height].map((down) => down < across / 5));
    expect(new Set(sides).size).toBe(1);
  });

  it.each([
    [3, 1],
    [4, 3],
  ])('keeps labels apart when %i states are all connected by %i lines', (count, lines) => {
    const states = named(count);
    const transitions = states.flatMap((a) =>
      states.flatMap((b) => Array(lines).fill({ from: a.name, to: b.name, read: 'in', write: 'out' })),
    );
    const drawn = drawStates({ states, transitions });
    const boxes = [
      ...drawn.arcs.flatMap(({ labels }) => labels.map(labelBox)),
      ...drawn.states.map(({ box }) => box),
    ];
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
  });
});

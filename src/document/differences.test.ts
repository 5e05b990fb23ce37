import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyDiagram } from '../../testing/any-diagram.ts';
import { pipeline } from '../../testing/pipeline.ts';
import { differences } from './differences.ts';

function listed(change) {
  const after = pipeline();
  change(after.sheets[0], after);
  return differences(pipeline(), after).map(({ change, subject, details }) =>
    [change, subject, ...details].join(' '),
  );
}

test('moving, reordering and renumbering are no change', () => {
  fc.assert(
    fc.property(anyDiagram, (diagram) => {
      const moved = structuredClone(diagram);
      for (const { parts, wires } of moved.sheets) {
        for (const part of parts) Object.assign(part, { x: 7, rotation: 90 });
        for (const wire of wires) Object.assign(wire, { id: `${wire.id}.2`, bends: [[1, 2]] });
      }
      expect(differences(diagram, moved)).toEqual([]);
    }),
    { seed: 1 },
  );
  expect(listed(({ parts, wires }) => [parts.reverse(), wires.reverse()])).toEqual([]);
});

test('a setting, a parameter, a definition and a name are each listed', () => {
  const changes = listed(({ parts, parameters }, { definitions }) => {
    Object.assign(parts[1], { size: 4, name: 'inbox' });
    parameters[0].value = 3;
    definitions.push('type T = a | b');
  });
  expect(changes).toEqual([
    'added Definition "T"',
    'changed Sheet "main" parameter N: 2 → 3',
    'changed Queue "inbox" size: N → 4 name: buffer → inbox',
  ]);
});

test('a part that is cut out takes its wires along', () => {
  const changes = listed(({ parts, wires }) => {
    parts.splice(1, 1);
    wires[0].to = wires.pop().to;
  });
  expect(changes).toEqual([
    'removed Queue "buffer"',
    'removed Wire src → buffer',
    'removed Wire buffer → snk',
    'added Wire src → snk',
  ]);
});

import { describe, expect, it } from 'vitest';
import { controllerOf, exampleWith, randomTable, statesAfter } from '../../testing/machines.ts';
import { Sketch } from '../document/sketch.ts';
import { designOf } from '../machines/blocks.ts';
import { Cycles } from '../machines/cycles.ts';
import { elaborate } from '../netlist/elaborate.ts';
import { Random } from '../simulation/random.ts';
import { indices } from './primitive.ts';

async function problemWith(changes) {
  return elaborate((await exampleWith('credit-gate', changes)).diagram).diagnostics[0]?.message;
}

describe('the controller', () => {
  it('has just the traces of its table, gaps and choices included', () => {
    for (const seed of indices(100)) {
      const table = randomTable(new Random(seed), 3, {
        gaps: seed % 2 ? 0.2 : 0,
        choices: seed % 3 ? 0.3 : 0,
      });
      const sketch = new Sketch();
      sketch.add(controllerOf(table));
      const { circuit, probes } = designOf(sketch.diagram);
      const { automaton } = new Cycles(
        circuit,
        probes[0].wires.map((wire) => () => wire),
      );
      const pairs = new Map([['0 0', [[0], [0]]]]);
      for (const [ours, theirs] of pairs.values()) {
        for (const label of ['00', '01', '10', '11']) {
          const edges = ours.flatMap((state) =>
            automaton.edges(state).filter((edge) => edge.label === label),
          );
          const after = [
            [...new Set(edges.map(({ to }) => to))].sort(),
            statesAfter(table, theirs, ...[...label].map(Number)),
          ];
          expect(after[0].length > 0, `seed ${seed}`).toBe(after[1].length > 0);
          pairs.set(after.join(' '), pairs.get(after.join(' ')) ?? after);
        }
      }
    }
  });

  it('has no free choice of its own if its table is complete and deterministic', async () => {
    const { diagram } = await exampleWith('credit-gate', { rows: [{ input: '--', to: 's0', output: '1' }] });
    expect(designOf(diagram).circuit.choices.map(({ name }) => name)).toEqual([
      'producer.offer',
      'consumer.ready',
    ]);
  });

  it('names the row at fault', async () => {
    expect(await problemWith({ rows: [{ input: '1', to: 's0', output: '1' }] })).toMatch(
      /row 1 input: "1" must have one position for each of: send.transfer, leave.transfer/,
    );
    expect(await problemWith({ rows: [{ input: '11', to: 's9', output: '1' }] })).toMatch(
      /row 1 to: There is no "s9"/,
    );
  });

  it('may react at once to a lane that it watches, but not to one that it gates', async () => {
    const following = (high, low) => ({
      rows: [
        { input: high, to: 's0', output: '1' },
        { input: low, to: 's0', output: '0' },
      ],
    });
    expect(await problemWith(following('-1', '-0'))).toBeUndefined();
    expect(await problemWith(following('1-', '0-'))).toMatch(
      /send.transfer in the same cycle.*combinational loop/,
    );
  });
});

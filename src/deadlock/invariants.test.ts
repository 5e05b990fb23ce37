import { describe, expect, it } from 'vitest';
import { cascade } from '../../testing/cascade.ts';
import { randomFabric } from '../../testing/random-fabric.ts';
import { Interpreter } from '../circuit/interpreter.ts';
import { loadExample } from '../document/examples.ts';
import { show } from '../language/values.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { lower } from '../netlist/lower.ts';
import { frameOf } from '../simulation/frame.ts';
import { Random } from '../simulation/random.ts';
import { flowInvariants, showInvariant } from './invariants.ts';
import { FiringModel } from './needs.ts';

/** By plain Gaussian elimination. The entries are small, so floating point is exact enough. */
function rank(vectors) {
  const rows = vectors.map((vector) => [...vector]);
  return rows.filter((row, index) => {
    const pivot = row.findIndex((value) => Math.abs(value) > 1e-9);
    for (const later of pivot < 0 ? [] : rows.slice(index + 1)) {
      const factor = later[pivot] / row[pivot];
      for (const [k, value] of row.entries()) later[k] -= factor * value;
    }
    return pivot >= 0;
  }).length;
}

function vectorOf({ needs, netlist }, equation) {
  const [left, right] = equation.split(' = ').map((side) => side.split(' + '));
  return needs.map(({ kind, part, value }) => {
    const { name } = netlist.parts[part];
    const mentions = (terms) =>
      Number(
        kind === 'packet' &&
          terms.some((term) => term === name || term === `${name}.${show(netlist.palette[value])}`),
      );
    return mentions(left) - mentions(right);
  });
}

describe('flow invariants', () => {
  const direction = (x, y) =>
    [1, 2].map(
      (k) =>
        `${x}.cq${k} + ${y}.cx${k} + ${x}.dx.${k === 1 ? 'req' : 'rsp'} + ${y}.iq${k} = ${y}.cc${k}.outstanding`,
    );

  it.each([
    ['queue-beside-counter', ['top = bottom']],
    ['credit-loop', ['c + i = o']],
    ['virtual-channels', ['B1 + B3 = B2', 'B4 + B5 = B6']],
    ['virtual-channels-buffered', ['B1 + B3 + Bch.A = B2', 'B4 + B5 + Bch.B = B6']],
    ['virtual-channels-ordered', ['B1 + B3 = B2', 'B7 + B4 = B8', 'B3 = B5.A + B6', 'B4 = B5.B']],
    ['scoreboard', ['B1 + B5 + B6 + B7 + B8 + B9 = B3', 'B2 + B10 + B11 + B12 + B13 + B14 = B4']],
    ['two-agents', [...direction('P', 'Q'), ...direction('Q', 'P')]],
  ])('of %s span the published ones', async (name, published) => {
    const model = new FiringModel(netlistOf(await loadExample(name)));
    const found = flowInvariants(model).map(({ weights }) =>
      model.needs.map((_, need) => Number(weights.get(need) ?? 0n)),
    );
    const wanted = published.map((equation) => vectorOf(model, equation));
    expect(rank(wanted)).toBe(published.length);
    expect(rank([...found, ...wanted])).toBe(found.length);
  });

  it('are two for each stage of a cascade, in the names of its queues', () => {
    const model = new FiringModel(netlistOf(cascade(25)));
    const texts = flowInvariants(model).map((invariant) => showInvariant(model, invariant).text);
    expect(texts).toHaveLength(50);
    expect(texts).toContain('s1.Bch.A + s1.B3 + s1.B1 = s1.B2');
  });

  it('hold in every cycle of random runs of random fabrics', () => {
    let checked = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const fabric = lower(netlistOf(randomFabric(seed, { size: 8 })));
      const model = new FiringModel(fabric.netlist);
      const invariants = flowInvariants(model);
      const interpreter = new Interpreter(fabric.circuit);
      const random = new Random(seed);
      checked += invariants.length;
      for (let cycle = 0; cycle < 60 && invariants.length > 0; cycle++) {
        interpreter.settle(fabric.circuit.choices.map(({ range }) => random.below(range)));
        const { parts } = frameOf(fabric, interpreter.values);
        const count = ({ kind, part, value }) =>
          (kind === 'state' ? [parts[part].state] : parts[part].packets).filter((x) => x === value).length;
        const sums = invariants.map(({ weights }) =>
          [...weights].reduce(
            (total, [need, weight]) => total + weight * BigInt(count(model.needs[need])),
            0n,
          ),
        );
        expect(sums, `seed ${seed}`).toEqual(invariants.map(({ constant }) => constant));
        interpreter.tick();
      }
    }
    expect(checked).toBeGreaterThan(200);
  });
});

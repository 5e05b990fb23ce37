import { describe, expect, it } from 'vitest';
import { cascade } from '../../testing/cascade.ts';
import { loadZ3 } from '../../workers/node-z3.ts';
import { checkNetlist } from '../deadlock/portfolio.ts';
import { netlistOf } from '../netlist/elaborate.ts';
import { localJob } from '../solver/job.ts';
import type { Diagram } from './diagram.ts';
import { EXAMPLE_NAMES, loadExample } from './examples.ts';
import { loadLibrary } from './library.ts';
import { restore } from './restore.ts';

const SLOW = 600_000;

let z3: ReturnType<typeof loadZ3> | undefined;

async function verdictOf(diagram: Diagram, parameters = {}) {
  return (
    await checkNetlist(
      netlistOf(diagram, parameters),
      localJob(() => (z3 ??= loadZ3())),
    )
  ).verdict;
}

async function resized(name: string, queue: string, size: number) {
  const diagram = await loadExample(name);
  Object.assign(diagram.sheets[0].parts.find(({ id }) => id === queue) ?? {}, { size });
  return diagram;
}

describe('the examples', { timeout: SLOW }, () => {
  it.each(EXAMPLE_NAMES)('%s gets the verdict that it states', async (name) => {
    const diagram = await loadExample(name);
    expect(diagram.description).toBeTruthy();
    expect(await verdictOf(diagram)).toBe(diagram.expect);
  });

  it('behave as their notes say when they are changed', async () => {
    expect(await verdictOf(await resized('virtual-channels-deadlock', 'B2', 2))).toBe('deadlock-free');
    expect(await verdictOf(await resized('reorder', 'early', 1))).toBe('deadlock');
    expect(await verdictOf(await loadExample('two-agents-deadlock'), { c: 3 })).toBe('deadlock-free');
  });

  it('suggest a name when one is mistyped', async () => {
    await expect(loadExample('credit-lop')).rejects.toThrow(/credit-loop/);
  });

  it.each([25, 26])('include the cascade of %i stages, with 11n + 4 queues', async (stages) => {
    const queues = (diagram: Diagram) =>
      netlistOf(diagram)
        .parts.flatMap(({ kind, name }) => (kind === 'queue' ? name : []))
        .sort();
    const shipped = queues(await loadExample(`cascade-${stages}`));
    expect(shipped).toHaveLength(11 * stages + 4);
    expect(queues(cascade(stages))).toEqual(shipped);
  });
});

describe('the library', { timeout: SLOW }, () => {
  it('gives each subcircuit with the sheets that it needs', async () => {
    const entries = await loadLibrary();
    expect(entries.map(({ sheets }) => sheets.map(({ id }) => id))).toEqual([
      ['credit-counter'],
      ['delay'],
      ['vc-link', 'credit-counter'],
      ['crossbar'],
      ['xy-router'],
      ['Buffer4'],
      ['GuardQueue'],
    ]);
  });

  it.each(['counter', 'wait', 'link', 'bar', 'router'])(
    'has "%s" free of deadlock on its bench',
    async (id) => {
      const diagram = restore((await import('../../examples/library/subcircuits.xmas.json')).default);
      const [bench] = diagram.sheets;
      bench.wires = bench.wires.filter(({ from, to }) => from.part === id || to.part === id);
      bench.parts = bench.parts.filter((part) =>
        bench.wires.some(({ from, to }) => [from.part, to.part].includes(part.id)),
      );
      expect(bench.wires.length).toBeGreaterThan(1);
      expect(await verdictOf(diagram)).toBe('deadlock-free');
    },
  );
});

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { garland, scratchFolder } from '../../testing/cli.ts';
import { hasCorpus, hasTool } from '../../testing/outside.ts';
import { verdictRows } from '../../testing/verdicts.ts';

const example = (name) => `examples/${name}.xmas.json`;

describe('garland check', () => {
  it('prints a line for each file, and exits with the gravest outcome', () => {
    const cwd = scratchFolder({ 'empty.madl': '' });
    const run = garland([
      'check',
      example('delay'),
      `${cwd}/empty.madl`,
      example('fedotov-example-3'),
      '--json',
    ]);
    expect(run.json).toMatchObject([
      {
        file: example('delay'),
        verdict: 'deadlock-free',
        method: 'draining',
        stuck: [],
        seconds: expect.any(Number),
      },
      { verdict: 'error', message: expect.stringContaining('empty.madl') },
      { verdict: 'deadlock', stuck: ['y'] },
    ]);
    expect(run.status).toBe(2);
    expect(garland(['check', example('fedotov-example-3')]).status).toBe(1);
    expect(garland(['check', example('cascade-25'), '--timeout', '0.01']).status).toBe(3);
  });

  it('reports starvation beside the verdict, and fails on it only when asked', () => {
    const run = garland(['check', example('priority-starvation'), '--json']);
    expect([run.status, run.json[0].verdict, run.json[0].starvation]).toEqual([0, 'deadlock-free', 'found']);
    expect(garland(['check', example('priority-starvation'), '--starvation']).status).toBe(1);
  });

  it('writes a trace that sim replays into the same deadlock', () => {
    const trace = `${scratchFolder()}/trace.json`;
    const [{ stuck }] = garland(['check', example('two-agents-deadlock'), '--trace', trace, '--json']).json;
    expect(stuck.length).toBeGreaterThan(0);
    expect(
      garland(['sim', example('two-agents-deadlock'), '--replay', trace, '--json']).json[0].stuck,
    ).toEqual(stuck);
  });

  it('writes no proof for a deadlock', () => {
    const proof = `${scratchFolder()}/proof.smt2`;
    expect(garland(['check', example('shared-link'), '--proof', proof]).stderr).toContain('was not written');
    expect(existsSync(proof)).toBe(false);
  });

  it.skipIf(!hasTool('z3')).each(['credit-loop', 'virtual-channels-buffered', 'two-agents', 'cascade-25'])(
    "writes obligations for %s that the system's z3 confirms",
    (name) => {
      const proof = `${scratchFolder()}/proof.smt2`;
      expect(garland(['check', example(name), '--proof', proof]).status).toBe(0);
      const obligations = readFileSync(proof, 'utf8').match(/\(check-sat\)/g);
      expect(spawnSync('z3', [proof], { encoding: 'utf8' }).stdout).toBe(
        'unsat\n'.repeat(obligations.length),
      );
    },
  );

  it.skipIf(!hasCorpus)('gives every small row of the corpus its verdict', { timeout: 900_000 }, () => {
    const rows = verdictRows().filter(({ tier }) => tier === 'small');
    const { json } = garland(['check', '--json', ...rows.map(({ path }) => path)]);
    expect(json.map(({ file, verdict }) => [file, verdict])).toEqual(
      rows.map(({ path, verdict }) => [path, verdict]),
    );
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { garland, scratchFolder } from '../../testing/cli.ts';
import { alternatingService } from '../../testing/service.ts';

const FILES = {
  'twice.kiss2': '.i 1\n.o 1\n0 a b 0\n1 a b 1\n0 b a 0\n1 b a 1\n',
  'boot.kiss2': '.i 1\n.o 1\n0 a a 0\n1 a a 1\n- boot a 0\n',
  'bad.kiss2': '.i 1\n.o 1\n- a a 0\n1 a a 1\n',
  'service.xmas.json': JSON.stringify(alternatingService()),
  'gate.xmas.json': readFileSync('examples/credit-gate.xmas.json', 'utf8'),
};

function inFolder() {
  const cwd = scratchFolder(FILES);
  return { cwd, run: (...words) => garland(words, { cwd }) };
}

describe('garland fsm', { timeout: 300_000 }, () => {
  it('minimises a KISS2 file into one that may replace it', () => {
    const { cwd, run } = inFolder();
    expect(run('fsm', 'minimise', 'twice.kiss2', '--out', 'one.kiss2', '--json')).toMatchObject({
      status: 0,
      json: [{ before: 2, after: 1, minimal: true }],
    });
    expect(readFileSync(join(cwd, 'one.kiss2'), 'utf8')).toContain('.s 1\n');
    expect(run('fsm', 'replaces', 'one.kiss2', 'twice.kiss2', '--json')).toMatchObject({
      status: 0,
      json: [{ status: 'safe' }],
    });
    expect(run('fsm', 'equivalent', 'one.kiss2', 'twice.kiss2').status).toBe(0);
  });

  it('shows the input that tells two blocks apart', () => {
    const { status, stdout } = inFolder().run('fsm', 'replaces', 'boot.kiss2', 'twice.kiss2');
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/safe after 1 cycle.*cycle 0, in boot: 1 \/ 0/s),
    ]);
  });

  it('synthesises a controller that the checker, the simulator and the Verilog export take', () => {
    const { run } = inFolder();
    expect(run('fsm', 'synthesise', 'gate.xmas.json', '--out', 'done.xmas.json', '--json')).toMatchObject({
      status: 0,
      json: [{ after: 2, minimal: true }],
    });
    expect(run('check', 'gate.xmas.json').status).toBe(1);
    expect(run('check', 'done.xmas.json').status).toBe(0);
    const [{ channels }] = run('sim', 'done.xmas.json', '--eager', '--cycles', '100', '--json').json;
    expect(channels.a).toMatchObject({ transfers: 50, blocked: 0 });
    expect(run('convert', 'done.xmas.json', 'done.v').status).toBe(0);
  });

  it('keeps "impossible" apart from "none so small"', () => {
    const { run } = inFolder();
    const synthesise = (...flags) => run('fsm', 'synthesise', 'gate.xmas.json', '--json', ...flags);
    expect(synthesise('--max-states', '1')).toMatchObject({
      status: 3,
      json: [{ status: 'none', after: null }],
    });
    expect(synthesise('--goal', 'never in.irdy')).toMatchObject({
      status: 1,
      json: [{ status: 'impossible' }],
    });
  });

  it('fills in a state machine from a specification in the same file', () => {
    const flags = ['--block', 'server', '--spec', 'service', '--reply', 'o=Reply', '--json'];
    expect(inFolder().run('fsm', 'fill', 'service.xmas.json', ...flags)).toMatchObject({
      status: 0,
      json: [{ after: 2, verdict: 'deadlock-free' }],
    });
  });

  it('writes a looping trace that replays', () => {
    const { run } = inFolder();
    expect(
      run('fsm', 'stabilises', 'gate.xmas.json', 'GF out.transfers', '--trace', 'loop.json').status,
    ).toBe(1);
    expect(
      run('sim', 'gate.xmas.json', '--replay', 'loop.json', '--json').json[0].channels.out.transfers,
    ).toBe(0);
  });

  it('reports bad input with its place', () => {
    const { run } = inFolder();
    expect(run('fsm', 'minimise', 'bad.kiss2')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('bad.kiss2:4: lines 3 and 4 conflict'),
    });
    expect(run('fsm', 'minimise', 'gate.xmas.json', '--block', 'gait')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no state machine or controller "gait"'),
    });
  });
});

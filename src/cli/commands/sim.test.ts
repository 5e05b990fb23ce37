import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { garland, scratchFolder } from '../../../testing/cli.ts';
import { pipeline } from '../../../testing/pipeline.ts';
import { loadExample } from '../../document/examples.ts';

const jammed = await loadExample('virtual-channels-deadlock');

function inFolder() {
  const cwd = scratchFolder({
    'pipe.xmas.json': JSON.stringify(pipeline()),
    'jam.xmas.json': JSON.stringify(jammed),
  });
  return { cwd, sim: (line) => garland(['sim', ...line.split(' ')], { cwd }) };
}

describe('garland sim', () => {
  it('counts transfers, and measures more when asked', () => {
    const { sim } = inFolder();
    const { json, status } = sim('pipe.xmas.json --cycles 100 --eager --param N=1 --json');
    const channels = { 'src.o': { transfers: 50, blocked: 50 }, 'buffer.o': { transfers: 50, blocked: 0 } };
    expect([status, json]).toEqual([0, [{ cycles: 100, channels, stuck: [] }]]);
    const { stdout } = sim('pipe.xmas.json --eager --param N=1 --stats');
    expect(stdout).toMatch(/latency to.*\nbuffer\.o +1\.00 [\s\S]*starts at "buffer"/);
  });

  it('stops at a deadlock, and replays its own trace to the same end', () => {
    const { cwd, sim } = inFolder();
    const run = sim('jam.xmas.json --seed 3 --trace run.trace --vcd run.vcd --csv run.csv --json');
    const [{ cycles, stuck }] = run.json;
    expect([run.status, stuck.length > 0, cycles < 10_000]).toEqual([1, true, true]);
    expect(readFileSync(join(cwd, 'run.csv'), 'utf8').trim().split('\n')).toHaveLength(cycles + 1);
    expect(readFileSync(join(cwd, 'run.vcd'), 'utf8')).toMatch(new RegExp(`#${10 * cycles}\n$`));
    expect(sim('jam.xmas.json --replay run.trace --json')).toMatchObject({ status: 1, json: run.json });
    expect(sim('jam.xmas.json --seed 3 --keep-going --json')).toMatchObject({
      status: 1,
      json: [{ cycles: 10_000 }],
    });
  });

  it('refuses a foreign or cut trace and a senseless flag, and writes nothing', () => {
    const { cwd, sim } = inFolder();
    sim('pipe.xmas.json --cycles 200 --trace run.trace');
    writeFileSync(
      join(cwd, 'cut.trace'),
      readFileSync(join(cwd, 'run.trace'), 'utf8').split('\n').slice(0, 8).join('\n'),
    );
    for (const [line, message] of [
      ['jam.xmas.json --replay run.trace', /run.trace: .* at cycle 0: .*another diagram/],
      ['pipe.xmas.json --param N=3 --replay run.trace', /at cycle [1-9]\d*: .*another diagram/],
      ['pipe.xmas.json --replay cut.trace', /cut.trace: .* at cycle 7: .*cut/],
      ['pipe.xmas.json --cycles -5', /--cycles/],
      ['pipe.xmas.json --load 2', /--load/],
    ]) {
      const { status, stderr } = sim(`${line} --vcd out.vcd`);
      expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    }
    expect(existsSync(join(cwd, 'out.vcd'))).toBe(false);
  });
});

import { describe, expect, it } from 'vitest';
import { garland, scratchFolder } from '../../../testing/cli.ts';
import { between, pairing, queued } from '../../../testing/latency-fabrics.ts';
import { writeNative } from '../../formats/native/write.ts';

const SLOW = { timeout: 600_000 };
const FILES = {
  'line.xmas.json': writeNative(
    between({ kind: 'source' }, { kind: 'sink' }, (sketch, input) => queued(sketch, input, 'q')),
  ),
  'merged.xmas.json': writeNative(
    between(
      { kind: 'source' },
      { kind: 'sink' },
      (sketch, input) =>
        sketch.add({ kind: 'merge' }, queued(sketch, input, 'q'), ...sketch.add({ kind: 'source' }))[0],
    ),
  ),
  'pairing.xmas.json': writeNative(pairing(3, 1)),
};

function inFolder() {
  const cwd = scratchFolder(FILES);
  return (line: string) => garland(line.split(' '), { cwd });
}

describe('garland latency', SLOW, () => {
  it('bounds a journey under assumptions, with a trace that replays on the file as it is', () => {
    const run = inFolder();
    const { status, json } = run(
      'latency merged.xmas.json --from in --to out --round-robin --delay out=2 --arrival in=1,1/2 --trace t.json --json',
    );
    expect([status, json[0]]).toMatchObject([0, { lower: 11, upper: 11, unbounded: false, exact: true }]);
    expect(run('sim merged.xmas.json --replay t.json').status).toBe(0);
  });

  it('says why a latency is unbounded, and which flag would bound it', () => {
    const run = inFolder();
    const { status, stdout } = run('latency merged.xmas.json --from in --to out --eager --trace t.json');
    expect([status, stdout]).toEqual([1, expect.stringContaining('give --round-robin')]);
    expect(run('sim merged.xmas.json --replay t.json').stderr).toBe('');
    expect(run('latency line.xmas.json --json').json).toMatchObject([
      { upper: null, unbounded: true, cause: 'stall' },
    ]);
  });

  it('returns what it has when time is up', () => {
    const { status, json } = garland([
      'latency',
      'examples/latency-e.xmas.json',
      '--timeout',
      '0.5',
      '--json',
    ]);
    expect([status, json[0]]).toMatchObject([3, { upper: null, unbounded: false }]);
  });

  it.each([
    ['--from in --to otu', 'There is no channel "otu". Did you mean "out"?'],
    ['--from out --to in', 'No packet can get from "out" to "in".'],
    ['--from in --to in', 'two different channels'],
    ['--arrival in=5', 'It must be written like in=5,0.3.'],
    ['--arrival in=5,2', 'The rate must be from 0.0001 to 1'],
    ['--service out=1.5,0.5', 'whole number'],
    ['--service in=4,0.4', 'Channel "in" does not enter a sink.'],
  ])('refuses %s', (flags, message) => {
    const { status, stderr } = inFolder()(`latency line.xmas.json ${flags}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe('garland size', SLOW, () => {
  it('writes the smallest fabric, which is then proved free', () => {
    const run = inFolder();
    const { status, json } = run('size pairing.xmas.json --out small.xmas.json --json');
    expect([status, json[0]]).toMatchObject([
      0,
      { sizes: { shared: 1, early: 3, late: 1 }, minimal: true, sense: 'total' },
    ]);
    expect(run('check small.xmas.json').status).toBe(0);
  });

  it('fails if no sizes meet the limit', () => {
    const { status, json } = inFolder()('size line.xmas.json --max-latency 0 --eager --json');
    expect([status, json[0]]).toMatchObject([1, { sizes: null, minimal: false }]);
  });

  it('lists repairs', () => {
    const { status, json } = inFolder()('size pairing.xmas.json --repair --json');
    expect([status, json[0].repairs]).toEqual([1, ['Change the size of "early" from 1 to 3']]);
  });
});

import { describe, expect, it } from 'vitest';
import { garland } from '../../../testing/cli.ts';
import { pipeline } from '../../../testing/pipeline.ts';

const sweep = (line, mode = 'fair') =>
  garland(['sweep', '-', ...line.split(' ')], { input: JSON.stringify(pipeline('P', mode)) });

describe('garland sweep', () => {
  it('writes shards that together equal the whole, on any number of threads', () => {
    const grid = '--param N=1,3 --load 0.2:0.6:0.2 --seeds 2 --cycles 500';
    const whole = sweep(`${grid} --jobs 2`).stdout.trim().split('\n');
    expect(whole[0]).toBe(
      'param.N,load,seed,throughput,latency,latency_p50,latency_p99,latency_max,deadlock',
    );
    expect(new Set(whole).size).toBe(13);
    const shards = [1, 2, 3, 4, 5].map((k) =>
      sweep(`${grid} --jobs 1 --shard ${k}/5`).stdout.trim().split('\n'),
    );
    expect([shards[0][0], ...shards.flatMap((rows) => rows.slice(1))]).toEqual(whole);
  });

  it('finds the throughput that queueing theory gives, within its interval', () => {
    const { json } = sweep('--param N=1:2 --load 0.3,1 --eager --seeds 10 --summary --json');
    // One slot is busy for a cycle after each packet, in which an offer may already start.
    const expected = [0.3 / (1 + 0.3 * 0.3), 0.5, 0.3, 1];
    expect(json).toHaveLength(4);
    for (const [k, { throughput, throughput_ci95: margin, latency }] of json.entries()) {
      expect(Math.abs(throughput - expected[k])).toBeLessThanOrEqual(margin);
      expect([margin < 0.005, latency]).toEqual([true, 1]);
    }
  });

  it('marks the runs that deadlock', () => {
    expect(sweep('--seeds 1 --json', 'dead')).toMatchObject({
      status: 1,
      json: [{ deadlock: 1, latency: null }],
    });
  });

  it.each([
    ['--load 0.5:0.1', /--load.*backwards/],
    ['--load 0:2', /--load.*from 0 to 1/],
    ['--load 0:1:0', /--load.*step/],
    ['--param N=1.5', /--param.*whole/],
    ['--param N=0:1', /With N=0: .*size/],
    ['--param N=1:9000 --seeds 1000', /9000000 runs/],
  ])('refuses %s', (line, message) => {
    expect(sweep(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

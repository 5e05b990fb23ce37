import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { garland, scratchFolder } from '../../../testing/cli.ts';

const noc = (line, cwd, ...more) => garland(['noc', ...line.split(' '), ...more], { cwd });
const MESH = '--topology mesh --size 4x4';

test.each([
  [`${MESH} --routing xy --switching wormhole`, 0, { verdict: 'deadlock-free', channels: 48 }],
  [`${MESH} --routing shortest --switching packet`, 1, { verdict: 'deadlock', worms: { length: 4 } }],
  ['--topology torus --size 5x5 --routing clue --switching wormhole --polynomial', 3, { verdict: 'unknown' }],
  [`${MESH} --faults 1,1`, 1, { verdict: 'dead-end', source: '1,0' }],
  [`${MESH} --routing none`, 2, { verdict: 'dead-end' }],
  [`${MESH} --sweep 1 --shard 2/4`, 1, { sets: 12, counts: { 'dead-end': 12 } }],
  [`${MESH} --refines shortest`, 0, { verdict: 'refines', equal: false }],
  [`${MESH} --run 50`, 0, { verdict: 'met' }],
])('%s', (line, status, fields) => {
  const run = noc(`${line} --json`);
  expect(run.json).toMatchObject([{ ...fields, seconds: expect.any(Number) }]);
  expect(run.status).toBe(status);
});

test.each([
  ['--topology mesh', '--size'],
  ['--topology spidergon --size 10', 'multiple of 4'],
  [`${MESH} --routing east`, 'at node 3,0 for destination 0,0'],
  [`${MESH} --routing east(`, 'line 1: Expected a value'],
  [`${MESH} --routing missing.txt`, 'missing.txt: there is no such file'],
  [`${MESH} --shard 1/2`, '--shard needs --sweep'],
  [`${MESH} --switching wormhole --out a.xmas.json`, 'packet-switched'],
])('%s is bad input', (line, cause) => {
  const { status, stdout, stderr } = noc(line, scratchFolder());
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(cause);
});

test('a routing function in UTF-16 survives a file and a link, and is drawn', () => {
  const cwd = scratchFolder({
    'round.txt': Buffer.from('\ufefffunction wég() =\r\n  link\r\nwég()\r\n', 'utf16le'),
  });
  const graph = '--topology graph --size 3 --routing round.txt --save ring.network.json --link';
  const url = noc(graph, cwd, '--links', '0>1 1>2 2>0').stdout.trim();
  expect(noc('ring.network.json --credits 5 --out ring.xmas.json', cwd).status).toBe(0);
  expect(noc(`${url} --svg ring.svg`, cwd).stdout).toContain('packet for 2 holds 0>1, waits for 1>2');
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  expect(read('ring.svg').match(/data-shows="worm"/g)).toHaveLength(3);
  expect(JSON.parse(read('ring.xmas.json')).format).toBe('garland');
});

test('a generated diagram simulates, and has a latency', () => {
  const cwd = scratchFolder();
  expect(noc('--topology mesh --size 2x1 --out m.xmas.json', cwd).status).toBe(0);
  const run = (...line) => garland([...line, 'm.xmas.json', '--eager', '--json'], { cwd }).json[0];
  expect(run('sim', '--cycles', '100').channels['0,0>1,0'].transfers).toBe(100);
  expect(run('latency')).toMatchObject({ lower: 1, upper: 1 });
});

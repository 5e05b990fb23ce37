import { expect, test } from 'vitest';
import { job, named, REQUESTS, randomNetwork } from '../../../testing/networks.ts';
import { checkNetlist } from '../../deadlock/portfolio.ts';
import { restore } from '../../document/restore.ts';
import { channelNamed, netlistOf } from '../../netlist/elaborate.ts';
import { members } from '../bits.ts';
import { checkNetwork } from '../check.ts';
import { RouteTable } from '../route-table.ts';
import { fabricOf } from './fabric.ts';

const netlistFor = async (network) =>
  netlistOf(restore(JSON.parse(JSON.stringify(await fabricOf(network, job)))));

test.each([
  ['mesh 3x3 xy', {}],
  ['mesh 2x2 shortest', { capacity: 1 }],
  ['mesh 2x2 shortest-xy', {}],
  ['mesh 3x2 west-first', {}],
  ['ring 4 dimension-order', {}],
  ['ring 5 dateline', {}],
  ['ring 5 shortest', { faults: ['2'] }],
  ['ring 4 dimension-order', { capacity: 1, credits: 4 }],
  ['mesh 2x1 xy', { ...REQUESTS, capacity: 1, credits: 1 }],
  ['mesh 4x2 xy', { ...REQUESTS, masters: 'left-right' }],
  ['mesh 4x1 xy', { ...REQUESTS, masters: 'even-odd' }],
  ['mesh 3x1 xy', { ...REQUESTS, masters: 'even-odd' }],
  ['mesh 2x1 xy', REQUESTS],
  ['mesh 2x1 xy', { types: ['ask', 'grant', 'ack'], masters: 'left-right' }],
])('both levels give %s with %j the same verdict', async (line, settings) => {
  const network = named(line, settings);
  expect((await checkNetlist(await netlistFor(network), job)).verdict).toBe(
    (await checkNetwork(network, job)).verdict,
  );
});

test.each([1, 2, 3, 4, 5, 6])('both levels give random network %i the same verdict', async (seed) => {
  const network = randomNetwork(seed, { capacity: 1 });
  expect((await checkNetlist(await netlistFor(network), job)).verdict).toBe(
    (await checkNetwork(network, job)).verdict,
  );
});

test.each([
  named('torus 4x5 clue'),
  named('mesh 4x3 west-first'),
  named('mesh 4x4 wireless-nepa', { parameters: { delta: 0 } }),
  named('spidergon 8 shortest', { ...REQUESTS, masters: 'even-odd' }),
  {
    ...named('ring 4 shortest'),
    parameters: { p: 1, ID: 2 },
    routing: 'function route(at) = at\nif route(p) < ID then cw else ccw',
  },
  randomNetwork(9, REQUESTS, { remembers: true }),
])('each wire of fabric %# carries just the flows of its channel', async (network) => {
  const [netlist, table] = [await netlistFor(network), await RouteTable.of(network, job)];
  for (const { index, name } of table.topology.channels) {
    const flows = [...members(table.carried[index])].map((flow) => table.flows[flow]);
    if (flows.length === 0) continue;
    const packets = channelNamed(netlist, name).colours.map((colour) => netlist.palette[colour].fields);
    expect(packets.map((p) => `${p.get('dst')} ${p.get('src')}`).sort()).toEqual(
      flows.map(({ destination, sender }) => `${destination} ${sender}`).sort(),
    );
  }
});

test('the routers of a mesh share nine sheets, and lie on its grid', async () => {
  const [top, ...routers] = (await fabricOf(named('mesh 5x4 xy'), job)).sheets;
  expect(routers).toHaveLength(9);
  expect(['x', 'y'].map((axis) => new Set(top.parts.map((part) => part[axis])).size)).toEqual([5, 4]);
});

test.each([
  [named('mesh 2x2 xy wormhole'), 'packet-switched'],
  [named('mesh 2x2 xy', { faults: ['0,0>1,0'] }), 'no working hop'],
  [named('mesh 40x40 xy'), '1024 nodes'],
])('fabric %# is refused', (network, cause) => expect(fabricOf(network, job)).rejects.toThrow(cause));

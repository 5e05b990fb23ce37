import { expect, test } from 'vitest';
import { job, named, REQUESTS } from '../../testing/networks.ts';
import { checkNetwork } from './check.ts';
import { audit } from './obligations.ts';
import { RouteTable } from './route-table.ts';
import { findRoute } from './routes.ts';
import { RoutingFunction } from './routing-function.ts';
import { topologyOf } from './topology.ts';

const FREE = 'deadlock-free';

test.each([
  ['mesh 9x7 xy', FREE, FREE],
  ['mesh 7x9 west-first', FREE, FREE],
  ['mesh 9x9 shortest', 'deadlock', 'deadlock'],
  ['mesh 9x9 shortest-xy', FREE, FREE],
  ['mesh 6x6 nepa', FREE, FREE],
  ['spidergon 4 across-first', FREE, FREE],
  ['spidergon 8 across-first', 'deadlock', 'deadlock'],
  ['spidergon 16 across-first', 'deadlock', 'deadlock'],
  ['ring 3 dimension-order', FREE, FREE],
  ['ring 6 shortest', 'deadlock', 'deadlock'],
  ['ring 9 dateline', FREE, FREE],
  ['torus 3x3 dimension-order', FREE, FREE],
  ['torus 4x4 dimension-order', 'deadlock', 'deadlock'],
  ['torus 4x4 shortest', 'deadlock', 'deadlock'],
  ['torus 4x4 dateline', FREE, FREE],
  ['torus 7x6 dateline', FREE, FREE],
  ['torus 4x4 clue', FREE, FREE],
  ['torus 6x6 clue', FREE, FREE],
  ['torus 7x7 clue', FREE, 'deadlock'],
  ['torus 13x13 wormhole-clue', FREE, FREE],
])('%s: %s with packets, %s with worms', async (line, ...verdicts) => {
  for (const [k, switching] of ['packet', 'wormhole'].entries()) {
    expect((await checkNetwork(named(`${line} ${switching}`), job, 'exact')).verdict).toBe(verdicts[k]);
  }
});

test.each(['mesh 2x2 shortest wormhole', 'torus 7x7 clue wormhole'])(
  '%s needs four worms, which a run brings in',
  async (line) => {
    const network = named(line);
    const report = await checkNetwork(network, job);
    expect(report).toMatchObject({ verdict: 'deadlock', minimal: true, worms: { length: 4 } });
    const { jammed, breaches } = audit(new RoutingFunction(network, topologyOf(network)), report.run);
    expect([jammed, Object.keys(breaches)]).toEqual([true, ['evacuation']]);
  },
);

test.each([
  ['5x5', 66],
  ['6x6', 80],
])(
  'clue at %s is a false alarm among %i channels, which is never called a deadlock',
  async (size, length) => {
    const network = named(`torus ${size} clue wormhole`);
    expect(await checkNetwork(network, job, 'polynomial')).toMatchObject({
      verdict: 'unknown',
      message: expect.stringMatching(/^Possible deadlock/),
      suspects: { length },
    });
    const { method, script } = await checkNetwork(network, job);
    const context = (await job.z3()).open();
    expect([method, context.run(script.replace('(check-sat)', '(push)(check-sat)')).trim()]).toEqual([
      'z3',
      'unsat',
    ]);
    context.close();
  },
);

test.each([0, 7, 8, 9, 12])('wireless NePA with delta %i', async (delta) => {
  const { verdict } = await checkNetwork(
    named('mesh 10x10 wireless-nepa wormhole', { parameters: { delta } }),
    job,
    'exact',
  );
  expect(verdict).toBe(delta <= 8 ? 'deadlock' : FREE);
});

test.each([
  ['6x6', 'left-right', FREE],
  ['4x1', 'even-odd', 'deadlock'],
  ['6x6', 'even-odd', 'deadlock'],
  ['3x1', 'even-odd', FREE],
  ['2x1', 'all', 'deadlock'],
])('masters and slaves on %s, %s: %s', async (size, masters, verdict) => {
  expect((await checkNetwork(named(`mesh ${size} xy`, { ...REQUESTS, masters }), job)).verdict).toBe(verdict);
});

test.each([
  [8, 2, 15, FREE],
  [8, 2, 16, 'deadlock'],
  [32, 3, 95, FREE],
  [32, 3, 96, 'deadlock'],
])('a Spidergon of %i with queues of %i and %i credits: %s', async (size, capacity, credits, verdict) => {
  expect(
    (await checkNetwork(named(`spidergon ${size} across-first`, { capacity, credits }), job)).verdict,
  ).toBe(verdict);
});

test('a Spidergon of 16 routes from 2 to 12 by way of 10 and 11', async () => {
  const table = await RouteTable.of(named('spidergon 16 across-first'), job);
  const { channels } = findRoute(table, table.flowOf(0, 2, 12), ({ node }) => node === 12, { sources: [2] });
  expect(channels.map(({ name }) => name)).toEqual(['2>10', '10>11', '11>12']);
});

test("Taktak's condition holds once each type has its own virtual channel", async () => {
  const shared = named('mesh 3x3 xy wormhole', REQUESTS);
  const routing = `let lane = if message == request then 0 else 1 in
    if dx > 0 then east(lane) else if dx < 0 then west(lane) else if dy > 0 then south(lane) else north(lane)`;
  const statuses = async (network) => {
    const { verdict, types } = await checkNetwork(network, job, 'exact');
    return [verdict, ...types.map(({ status }) => status)];
  };
  expect(await statuses(shared)).toEqual(['deadlock', 'drains', 'no-escape']);
  expect(await statuses({ ...shared, vcs: 2, routing })).toEqual([FREE, 'drains', 'drains']);
  const ring = named('ring 5 shortest', { ...REQUESTS, vcs: 2 });
  expect(await statuses({ ...ring, routing: 'cw(if message == request then 0 else 1)' })).toEqual([
    'deadlock',
    'possible-deadlock',
    'possible-deadlock',
  ]);
});

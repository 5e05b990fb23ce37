import { expect, test } from 'vitest';
import { named, REQUESTS } from '../../testing/networks.ts';
import { OUTSIDE, runMessages } from './flits.ts';
import { audit, randomRun } from './obligations.ts';
import { RoutingFunction } from './routing-function.ts';
import { topologyOf } from './topology.ts';

const routingOf = (line, settings) => {
  const network = named(line, settings);
  return new RoutingFunction(network, topologyOf(network));
};

test.each([
  ['mesh 4x4 xy packet', {}],
  ['mesh 4x4 west-first wormhole', { capacity: 1 }],
  ['torus 5x5 wormhole-clue wormhole', {}],
  ['mesh 4x4 xy wormhole', { ...REQUESTS, masters: 'left-right' }],
  ['spidergon 8 across-first packet', { credits: 15 }],
])('runs of %s meet every obligation', (line, settings) => {
  const routing = routingOf(line, settings);
  for (const seed of [1, 2, 3])
    expect(audit(routing, randomRun(routing, 150, seed))).toEqual({ breaches: {}, jammed: false });
});

test('a torus without a dateline jams under load, and breaks nothing else', () => {
  const routing = routingOf('ring 8 dimension-order wormhole');
  const { breaches, jammed } = audit(routing, randomRun(routing, 300, 1));
  expect([jammed, Object.keys(breaches)]).toEqual([true, ['evacuation']]);
});

test('a run that could circle for ever is cut off', () => {
  const network = { ...named('mesh 3x1 xy'), routing: 'if x == 0 then east else west' };
  const routing = new RoutingFunction(network, topologyOf(network));
  const run = runMessages(routing, [{ type: 'packet', source: 0, destination: 2, content: [1] }]);
  expect(audit(routing, run)).toMatchObject({ breaches: { evacuation: expect.any(String) }, jammed: false });
});

const xy = routingOf('mesh 4x4 xy wormhole');
const lawful = randomRun(xy, 40, 7);
const withCycles = (change) => ({ ...lawful, cycles: change(lawful.cycles) });
const isBody = ({ flit, from, to }) => flit === 1 && from !== OUTSIDE && to !== OUTSIDE;

test.each([
  ['routes', xy, randomRun(routingOf('mesh 4x4 shortest wormhole'), 40, 7)],
  ['conservation', xy, withCycles((cycles) => cycles.map((moves) => moves.filter((move) => !isBody(move))))],
  ['capacity', routingOf('mesh 4x4 xy wormhole', { capacity: 1 }), lawful],
  ['capacity', routingOf('mesh 4x4 xy wormhole', { credits: 2 }), lawful],
  [
    'delivery',
    xy,
    withCycles((cycles) => cycles.map((moves) => moves.map((move) => ({ ...move, word: 0 })))),
  ],
  ['arbitration', xy, withCycles((cycles) => cycles.toSpliced(1, 0, []))],
  ['evacuation', xy, withCycles((cycles) => cycles.slice(0, -1))],
])('a breach of %s is noticed', (obligation, routing, run) => {
  expect(audit(routing, run).breaches).toHaveProperty(obligation);
});

test('XY routing at the source and hop by hop move in lockstep', () => {
  const routing = routingOf('mesh 4x4 xy packet');
  const hopByHop = randomRun(routing, 200, 3);
  const planned = hopByHop.messages.map((message) => {
    const plan = [];
    for (let node = message.source; node !== message.destination; ) {
      const step =
        Math.sign((message.destination % 4) - (node % 4)) || 4 * Math.sign(message.destination - node);
      plan.push(routing.topology.leaving[node].find(({ to }) => to === node + step).index);
      node += step;
    }
    return { ...message, plan };
  });
  expect(runMessages(routing, planned).cycles).toEqual(hopByHop.cycles);
});
